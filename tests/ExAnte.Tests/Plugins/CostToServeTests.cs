using System.Reflection;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Running;
using ExAnte.Host.Markets;
using ExAnte.Host.Plugins;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Plugins;

public sealed class CostToServeTests
{
    private static readonly string Built = Repository.PathOf(
        $"samples/CostToServe/bin/{typeof(CostToServeTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration}/net10.0");

    [Theory]
    [InlineData(0, 50, 0.1)]
    [InlineData(0, 50, 1)]
    [InlineData(1, 350, 0.25)]
    [InlineData(1, 350, 0.5)]
    public void The_benchmark_is_the_profit_of_the_best_price_within_the_cap(int group, double cost, double cap)
    {
        IReadOnlyList<IBuyerModel> models = PluginCatalog.LoadOnly(Built, Assert.Fail).Models;
        Market market = MarketReader.Read(Repository.PathOf("samples/CostToServe/market.yaml"), models, Workers.Single, Assert.Fail).Market;
        IDirectBuyer buyer = (IDirectBuyer)market.Groups[group].Buyer;

        // Selling with probability q to a value uniform to 1000 earns q (1000 (1 - q) - cost), which peaks at half of 1 - cost / 1000.
        double sold = Math.Min(cap, (1 - (cost / 1000)) / 2), profit = sold * ((1000 * (1 - sold)) - cost);
        Assert.InRange(buyer.Benchmark([cap]), profit / (1 + buyer.Shortfall), profit * (1 + 1e-12));
        Assert.Equal(cost, buyer.CostToServe(0));
    }

    [Fact]
    public void The_schema_covers_its_keys_once_it_is_loaded()
    {
        Assert.DoesNotContain("cost-to-serve", Exante.Run("schema").Exits(0).Stdout);
        Assert.Contains("What a sale to her costs the seller.", Exante.Run("schema", "--plugins", Built).Exits(0).Json().GetRawText());
    }
}
