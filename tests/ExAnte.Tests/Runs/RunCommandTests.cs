using System.Text.Json;
using ExAnte.Engine.Composers;
using ExAnte.Files.Bids;
using ExAnte.Sales.Serving;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Runs;

[Trait("Speed", "Slow")]
public sealed class RunCommandTests : IDisposable
{
    // Stock is ample, so the price is 10 for everyone.
    private const string Market = """
        items: {seat: 9, desk: 9}
        buyers:
          - {name: fans, count: 3, model: budget-single-item, values: {seat: 10}}
          - {name: poor, model: budget-single-item, budget: 4, values: {seat: 10}}
          - {name: firm, model: correlated-matroid, types: [{values: {desk: 5}}]}
        """;

    private readonly TempFolder _folder = new();

    public RunCommandTests() => _folder.Write("market.yaml", Market);

    public static TheoryData<string, string, string> Ways => Bidding.Ways;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_table_is_answered_in_its_own_order_with_offers_and_warnings()
    {
        _folder.Write("bids.csv", "buyer;id;seat;desk\nfirm;f;;6\nfans;=1+1;10,5;\nfans;low;9,5;\n");
        Outcome outcome = Run("--bids", "bids.csv", "--json", "--output", "sales.csv").Exits(0);
        JsonElement result = outcome.Json();
        JsonElement[] sales = [.. result.GetProperty("sales").EnumerateArray()];
        Assert.Equal(["""{"desk":1}""", """{"seat":1}""", "{}"], sales.Select(sale => sale.GetProperty("items").GetRawText()));
        Close.To(15, result.GetProperty("revenue").GetDouble(), 1e-6);
        Assert.Equal(10, sales[2].GetProperty("offer").GetProperty("prices")[0].GetProperty("price").GetDouble());
        Assert.Contains("No bid came from 2 of the market's 5 buyers", outcome.Stderr);
        Assert.Contains("bid 'f' is no listed type", outcome.Stderr);

        string[] csv = File.ReadAllLines(_folder.PathOf("sales.csv"));
        Assert.Equal("buyer,id,seat,desk,payment,turn,chances,offer", csv[0]);
        Assert.StartsWith("fans,'=1+1,1,0,10,", csv[2]);
    }

    [Fact]
    public void The_default_seed_is_fresh_exact_in_json_and_repeats_the_sale()
    {
        // Two buyers can pay 4 each for one seat, so the first is sold a chance of 0.4 at the price of 10.
        _folder.Write(
            "market.yaml",
            "items: {seat: 1}\nbuyers: [{name: poor, count: 2, model: budget-single-item, budget: 4, values: {seat: 10}}]"
        );
        _folder.Write("bids.csv", "buyer,seat\npoor,12\npoor,12\n");
        Outcome first = Run("--bids", "bids.csv", "--json").Exits(0);
        ulong seed = first.Json().GetProperty("seed").GetUInt64();
        Assert.InRange(seed, 0UL, (1UL << 53) - 1);
        Assert.Equal(first.Stdout, Run("--bids", "bids.csv", "--json", "--seed", $"{seed}").Stdout);
        JsonElement earlier = first.Json().GetProperty("sales").EnumerateArray().Single(sale => sale.GetProperty("turn").GetInt32() == 1);
        Assert.Equal("""{"seat":0.4}""", earlier.GetProperty("chances").GetRawText());

        string text = Run("--bids", "bids.csv").Exits(0).Stdout;
        Assert.Matches(@"Seed +\d+", text);
        Assert.DoesNotContain($"{seed}", text);
        Assert.Matches(@"poor .* seat 10\.00 +seat \(40%\) .* 4\.00", text);
    }

    [Fact]
    public void A_table_with_no_rows_sells_nothing()
    {
        _folder.Write("bids.csv", "buyer,seat,desk\n");
        Assert.Matches(@"Revenue +0\.00", Run("--bids", "bids.csv").Exits(0).Stdout);
    }

    [Theory]
    [InlineData("--bids bids.csv --output bids.csv", "overwrite")]
    [InlineData("--bids bids.csv --ledger sale.db --output sale.db", "overwrite")]
    [InlineData("--bids bids.csv --ledger bids.csv", "not an exante ledger")]
    [InlineData("--bids bids.csv --ledger absent/sale.db", "does not exist")]
    [InlineData("--bids anonymous.csv --ledger sale.db", "needs an id")]
    [InlineData("--bids - --sheet Monday", "--sheet")]
    public void Wrong_usage_is_refused_before_any_file_is_made(string flags, string message)
    {
        _folder.Write("bids.csv", "buyer,id,seat,desk\nfans,a,10,\n");
        _folder.Write("anonymous.csv", "buyer,seat,desk\nfans,10,\n");
        Assert.Contains(message, Run(flags.Split(' ')).Exits(2).Stderr);
        Assert.Equal(["anonymous.csv", "bids.csv", "market.yaml"], _folder.Files());
        Assert.StartsWith("buyer,id", File.ReadAllText(_folder.PathOf("bids.csv")));
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void A_live_sale_answers_each_line_before_the_next_and_a_bad_line_changes_nothing(string name, string composer, string order)
    {
        SequentialPlan plan = Bidding.PlanOf(name, composer, order);
        Clerk undisturbed = Bidding.InMemory(plan, 3);
        using RunningProcess sale = Exante.Start([
            "run",
            $"tests/cases/{name}.yaml",
            "--composer",
            composer,
            "--order",
            order,
            "--bids",
            "-",
            "--seed",
            "3",
        ]);
        foreach (Bid bid in Bidding.Draw(plan, new RandomSource(4)))
        {
            sale.WriteLine("""{"buyer": "stranger", "id": "x", "values": {}}""");
            Assert.StartsWith("""{"id":"x","error":""", sale.ReadLine());
            sale.WriteLine(Bidding.Line(plan, bid));
            Assert.Equal(undisturbed.Serve(bid).Json(), sale.ReadLine());
        }

        Outcome end = sale.Finish().Exits(2);
        Assert.Equal("", end.Stdout);
        Assert.Contains("seed is 3", end.Stderr);
        Assert.Contains("cannot shuffle", end.Stderr);
    }

    private Outcome Run(params string[] flags) => Exante.Run(["run", "market.yaml", .. flags], folder: _folder.Root);
}
