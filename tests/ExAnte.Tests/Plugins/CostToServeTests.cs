using System.Reflection;
using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Markets;
using ExAnte.Host.Plugins;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Plugins;

public sealed class CostToServeTests
{
    internal static readonly string Built = Repository.PathOf(
        $"samples/CostToServe/bin/"
            + $"{typeof(CostToServeTests).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration}/net10.0"
    );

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
        double sold = Math.Min(cap, (1 - (cost / 1000)) / 2),
            profit = sold * ((1000 * (1 - sold)) - cost);
        Assert.InRange(buyer.Benchmark([cap]), profit / (1 + buyer.Shortfall), profit * (1 + 1e-12));
        Assert.Equal(cost, buyer.CostToServe(0));
    }

    [Fact]
    public void A_sale_is_bounded_and_counted_in_profit()
    {
        JsonElement result = Exante.Run("simulate", "samples/CostToServe/market.yaml", "--plugins", Built, "--json").Exits(0).Json();
        double Figure(string name) => result.GetProperty(name).GetDouble();

        // The shadow price 200 gives the caps 0.375 and 0.225, which fill the supply, and so the prices 625 and 775.
        const double optimum = 20 * ((0.375 * (625 - 50)) + (0.225 * (775 - 350)));
        Assert.InRange(Figure("bound"), optimum * (1 - 1e-6), optimum * 1.0011);
        Assert.InRange(Figure("mean"), Figure("guarantee") - (4 * Figure("standardError")), optimum);
    }

    [Fact]
    public void The_schema_covers_its_keys_once_it_is_loaded()
    {
        Assert.DoesNotContain("cost-to-serve", Exante.Run("schema").Exits(0).Stdout);
        Assert.Contains("What a sale to her costs the seller.", Exante.Run("schema", "--plugins", Built).Exits(0).Json().GetRawText());
    }
}
