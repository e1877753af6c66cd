using System.CommandLine;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Cli;

public sealed class MarketCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _market;

    public MarketCommandTests()
    {
        _folder.Write("past.csv", "bid\n" + string.Join('\n', Enumerable.Range(1, 40)));
        _market = _folder.Write(
            "market.yaml",
            """
            composer: hybrid
            gamma: paper
            tolerance: 0.01
            items: {seat: 1}
            buyers: [{name: fan, model: unit-demand, values: {seat: {data: {file: past.csv, column: bid}}}}]
            """
        );
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Without_flags_the_file_decides() =>
        Assert.Equal(
            new SaleOptions
            {
                Composer = "hybrid",
                Gamma = new(GammaRule.Paper),
                Tolerance = 0.01,
            },
            ContextFor("").Market.Options
        );

    [Fact]
    public void Flags_override_the_file()
    {
        MarketContext context = ContextFor("--composer auto --gamma 0.25 --order any --partial-sharing --threads 3");

        SaleOptions expected = new()
        {
            Gamma = new(GammaRule.Number, 0.25),
            Order = ArrivalOrder.Any,
            PartialSharing = true,
            Tolerance = 0.01,
        };
        Assert.Equal(expected, context.Market.Options);
        Assert.Equal(3, context.Workers.Threads);
    }

    [Theory]
    [InlineData("market.yaml")]
    [InlineData("past.csv")]
    public void The_market_and_its_tables_cannot_be_an_output(string file) =>
        Assert.Contains(
            "overwrite the input",
            Assert.Throws<RefusalException>(() => ContextFor("").PrepareOutput(_folder.PathOf(file))).Message
        );

    [Theory]
    [InlineData("", "needs MARKET")]
    [InlineData("--thread 2 m.yaml", "no option '--thread'. Did you mean '--threads'?")]
    [InlineData("m.yaml --threads 0", "--threads takes a whole number from 1 to")]
    [InlineData("m.yaml --threads 1.5", "--threads takes a whole number")]
    [InlineData("m.yaml --composer best", "auto, dynamic, pre-rounding, post-rounding, hybrid or sealed-bid, not 'best'")]
    [InlineData("m.yaml --order 1", "listed or any, not '1'")]
    [InlineData("m.yaml --gamma 0", "--gamma takes")]
    [InlineData("m.yaml --gamma -0.5", "--gamma takes")]
    [InlineData("m.yaml --gamma 1.01", "--gamma takes")]
    [InlineData("m.yaml --gamma NaN", "--gamma takes")]
    [InlineData("m.yaml --gamma number", "--gamma takes")]
    [InlineData("m.yaml --gamma 0.5 --gamma 0.6", "--gamma")]
    [InlineData("m.yaml other.yaml", "other.yaml")]
    public void A_wrong_flag_says_what_to_write(string line, string message)
    {
        ParseResult parsed = new RootCommand { new MarketCommand("try", "").Runs(_ => 0) }.Parse($"try {line}");
        Assert.NotEmpty(parsed.Errors);
        Assert.Contains(message, UsageErrors.Describe(parsed).Message);
    }

    private MarketContext ContextFor(string flags) =>
        new(new MarketCommand("try", "").Runs(_ => 0).Parse([_market, .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]));
}
