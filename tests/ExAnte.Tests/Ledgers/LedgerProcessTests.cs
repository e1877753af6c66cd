using System.Text.Json;
using ExAnte.Engine.Composers;
using ExAnte.Files.Bids;
using ExAnte.Sales.Serving;
using ExAnte.Tests.Runs;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Ledgers;

[Trait("Speed", "Slow")]
public sealed class LedgerProcessTests : IDisposable
{
    private const string Seats =
        "items: {seat: 7}\n"
        + "buyers: [{name: fans, count: 60, model: budget-single-item, values: {seat: {data: {file: past.csv, column: bid}}}}]";

    private static readonly string[] Live = ["run", "market.yaml", "--bids", "-", "--ledger", "sale.db"];

    private readonly TempFolder _folder = new();

    public LedgerProcessTests()
    {
        _folder.Write("market.yaml", Seats);
        _folder.Write("past.csv", $"bid\n{string.Join('\n', Enumerable.Range(1, 40))}");
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_sale_that_is_killed_at_random_moments_equals_one_that_ran_through()
    {
        File.Copy(Repository.PathOf("tests/cases/mixed-models.yaml"), _folder.PathOf("market.yaml"), overwrite: true);
        SequentialPlan plan = TestMarkets.Case("mixed-models").Plan();
        RandomSource random = new(8);
        Bid[] bids = Bidding.Draw(plan, random);
        Clerk unbroken = Bidding.InMemory(plan, 21);
        string[] expected = [.. bids.Select(bid => unbroken.Serve(bid).Json())];

        // Bids are sent ahead of the answers, so a kill lands before, during or after a commit. The next process is sent the unanswered
        // ones again.
        for (int answered = 0; answered < bids.Length;)
        {
            using RunningProcess sale = Exante.Start(answered == 0 ? [.. Live, "--seed", "21"] : Live, folder: _folder.Root);
            int until = Math.Min(bids.Length, answered + 1 + random.NextIndex(5));
            foreach (Bid bid in bids[answered..Math.Min(bids.Length, until + 2)])
                sale.WriteLine(Bidding.Line(plan, bid));
            for (; answered < until; answered++)
                Assert.Equal(expected[answered], sale.ReadLine());
            Thread.SpinWait(random.NextIndex(20_000));
            sale.Kill();
        }

        Assert.Equal(expected, Lines(Run(Live, string.Join('\n', bids.Select(bid => Bidding.Line(plan, bid)))).Exits(0)));
    }

    [Fact]
    public void Two_processes_on_one_ledger_cannot_oversell()
    {
        using RunningProcess one = Exante.Start(Live, folder: _folder.Root),
            other = Exante.Start(Live, folder: _folder.Root);
        List<JsonElement> sales = [];
        for (int round = 0; round < 30; round++)
        {
            one.WriteLine(Fan($"a{round}"));
            other.WriteLine(Fan($"b{round}"));
            sales.AddRange(JsonElement.Parse(one.ReadLine()), JsonElement.Parse(other.ReadLine()));
        }

        Assert.Equal(7, sales.Sum(sale => sale.GetProperty("items").EnumerateObject().Sum(item => item.Value.GetInt32())));
        Assert.Equal(Enumerable.Range(1, 60), sales.Select(sale => sale.GetProperty("turn").GetInt32()).Order());
        one.Finish().Exits(0);
        other.Finish().Exits(0);
    }

    [Fact]
    public void A_changed_seed_option_table_or_market_is_refused_but_a_moved_folder_is_not()
    {
        string first = Run([.. Live, "--seed", "5"], Fan("a")).Exits(0).Stdout;
        string Refusal(params string[] flags) =>
            Run([.. Live, .. flags], Fan("b")).Exits(2) is { Stdout: "" } outcome ? outcome.Stderr : "";
        Assert.Contains("another seed", Refusal("--seed", "6"));
        Assert.Contains("--composer dynamic, not pre-rounding", Refusal("--composer", "pre-rounding"));

        using TempFolder moved = new();
        Array.ForEach(_folder.Files(), file => File.Copy(_folder.PathOf(file), moved.PathOf(file)));
        Assert.Equal(first, Exante.Run([.. Live, "--threads", "1"], Fan("a"), folder: moved.Root).Exits(0).Stdout);

        File.AppendAllText(_folder.PathOf("past.csv"), "\n41");
        Assert.Contains("the table past.csv has changed", Refusal());
        _folder.Write("market.yaml", Seats.Replace("seat: 7", "seat: 8"));
        Assert.Contains("the market file has changed", Refusal());
    }

    [Fact]
    public void A_changed_outside_plugin_is_refused()
    {
        string[] sources =
        [
            .. FixtureCompiler
                .SourcesIn("templates/plugin")
                .Select(source => source.Replace("MODEL_NAME", "ladder").Replace("[ReadEmbedded(\"market.yaml\")]", "[]")),
        ];
        _folder.Write(
            "market.yaml",
            "items: {seat: 7}\nbuyers: [{name: fans, count: 60, model: ladder, values: {seat: 10}, prices: [10]}]"
        );
        string[] args = [.. Live, "--plugins", "mine"];
        FixtureCompiler.Compile(_folder.PathOf("mine/Ladder.dll"), sources);
        Assert.Equal(Run(args, Fan("a")).Exits(0).Stdout, Run(args, Fan("a")).Exits(0).Stdout);

        FixtureCompiler.Compile(
            _folder.PathOf("mine/Ladder.dll"),
            [.. sources.Select(source => source.Replace("bid[0] >= prices[0]", "bid[0] > prices[0]"))]
        );
        Assert.Contains("the plugin of the model 'ladder' has changed", Run(args, Fan("b")).Exits(2).Stderr);
    }

    [Fact]
    public void A_ledger_of_schema_version_1_still_opens_and_goes_on()
    {
        string fixture = Repository.PathOf("tests/fixtures/ledger-1");
        Array.ForEach(["market.yaml", "sale.db"], file => File.Copy(Path.Combine(fixture, file), _folder.PathOf(file), overwrite: true));
        string[] recorded = File.ReadAllLines(Path.Combine(fixture, "answers.jsonl"));
        IEnumerable<string> more = Enumerable
            .Range(0, 4)
            .Select(at => $$$"""{"buyer": "late", "id": "new{{{at}}}", "values": {"gpu": 9}}""");
        string[] answers = Lines(Run(Live, string.Join('\n', File.ReadLines(Path.Combine(fixture, "bids.jsonl")).Concat(more))).Exits(0));

        Assert.Equal(recorded, answers[..recorded.Length]);
        JsonElement[] sales = Array.ConvertAll(answers, answer => JsonElement.Parse(answer));
        Assert.Equal([1, 2, 4, 5, 6, 7, 8], sales.Select(sale => sale.GetProperty("turn").GetInt32()));
        Assert.InRange(sales.Sum(sale => sale.GetProperty("items").EnumerateObject().Sum(item => item.Value.GetInt32())), 1, 5);
    }

    private static string Fan(string id) => $$$"""{"buyer": "fans", "id": "{{{id}}}", "values": {"seat": 100}}""";

    private static string[] Lines(Outcome outcome) => outcome.Stdout.TrimEnd('\n').Split('\n');

    private Outcome Run(string[] args, string stdin) => Exante.Run(args, stdin, folder: _folder.Root);
}
