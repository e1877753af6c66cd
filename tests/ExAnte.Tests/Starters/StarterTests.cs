using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Markets;
using ExAnte.Host.Commands.Starters;
using ExAnte.Host.Plugins;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Starters;

[Trait("Speed", "Slow")]
public sealed class StarterTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_starter_market_reads_without_a_warning()
    {
        Assert.Contains("exante plan", Run("init", "new/shop").Exits(0).Stdout);

        Assert.Equal(["new/shop/bids.csv", "new/shop/market.yaml", "new/shop/past-bids.csv"], _folder.Files());
        Market market = MarketReader.Read(_folder.PathOf("new/shop/market.yaml"), TestModels.All, Workers.Single, Assert.Fail).Market;
        Assert.Equal(31, market.Season!.Length);
        Assert.All(market.Items, item => Assert.Equal(0.01m, item.PriceRule.Step));
    }

    [Fact]
    public void Init_writes_nothing_where_one_of_its_files_exists()
    {
        string mine = _folder.Write("market.yaml", "mine");

        Assert.Contains("market.yaml already exists", Run("init").Exits(2).Stderr);
        Assert.Equal(["market.yaml"], _folder.Files());
        Assert.Equal("mine", File.ReadAllText(mine));
    }

    [Fact]
    public void A_new_plugin_publishes_without_packages_and_works_from_its_one_file()
    {
        _folder.Write("nuget.config", "<configuration><packageSources><clear /></packageSources></configuration>");
        Run("plugins", "new", "MyModel").Exits(0);
        string[] command = ["publish", "-o", "out", "--disable-build-servers", "-warnaserror"];
        using (RunningProcess publish = new(RunningProcess.Dotnet, command, null, _folder.PathOf("MyModel")))
            publish.Finish().Exits(0);
        string lone = _folder.Write("mine/MyModel.dll", File.ReadAllBytes(_folder.PathOf("MyModel/out/MyModel.dll")));

        Run("plugins", "check", lone, "--trials", "1000").Exits(0);
        IBuyerModel model = Assert.Single(PluginCatalog.LoadOnly(lone, Assert.Fail).Models);
        Assert.Equal([File.ReadAllText(_folder.PathOf("MyModel/market.yaml"))], model.Examples);
        IBuyer buyer = MarketReader
            .Read(_folder.PathOf("MyModel/market.yaml"), [model], Workers.Single, Assert.Fail)
            .Market.Groups[0]
            .Buyer;

        // On a value uniform to 100, the price 80 sells a fifth of the time for 16, and the price 60 two fifths for 24.
        Assert.Equal(20, ((IDirectBuyer)buyer).Benchmark([0.3]), 1e-9);
        Assert.Equal(0.3, ((IPostRoundable)buyer).SaleChance(((IDirectBuyer)buyer).Mechanism([0.3]), 0, 1), 1e-9);

        // The bound covers only the listed prices. At 1 it is 1 x 0.99, and the free price of 50 earns 25.
        _folder.Write(
            "cheap.yaml",
            "items: {a: 1}\nbuyers: [{name: b, model: my-model, values: {a: {uniform: {min: 0, max: 100}}}, prices: [1]}]"
        );
        var rows = Run("compare", "cheap.yaml", "--plugins", "mine", "--json").Exits(0).Json().GetProperty("rows").EnumerateArray();
        Assert.True(
            rows.Single(row => row.GetProperty("name").GetString() == "static-prices").GetProperty("outsideBoundClass").GetBoolean()
        );
    }

    [Theory]
    [InlineData("my-model", "my-model", "MyModelPlugin")]
    [InlineData("MyModel", "my-model", "MyModelPlugin")]
    [InlineData("Acme.bulk_buyer2", "acme-bulk-buyer2", "AcmeBulkBuyer2Plugin")]
    [InlineData("class", "class", "ClassPlugin")]
    public void A_name_gives_a_model_and_a_namespace(string typed, string model, string space)
    {
        PluginName name = new(typed);
        Assert.Equal((typed, model, space), (name.Project, name.Model, name.Namespace));
    }

    [Theory]
    [InlineData("2fast", "Start with a letter")]
    [InlineData("my model", "cannot name a plugin")]
    [InlineData("..", "cannot name a plugin")]
    [InlineData("system", "a library")]
    [InlineData("UnitDemand", "already a model named 'unit-demand'")]
    [InlineData("taken", "not empty")]
    public void A_name_that_could_not_work_writes_nothing(string name, string reason)
    {
        _folder.Write("taken/notes.txt", "mine");
        Assert.Contains(reason, Run("plugins", "new", name).Exits(2).Stderr);
        Assert.Equal(["taken/notes.txt"], _folder.Files());
    }

    private Outcome Run(params string[] args) => Exante.Run(args, folder: _folder.Root);
}
