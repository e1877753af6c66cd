using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Files.Bids;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Ledgers.Fingerprints;
using ExAnte.Sales.Ledgers.Records;
using ExAnte.Sales.Ledgers.Sqlite;
using ExAnte.Sales.Serving;
using ExAnte.Tests.Runs;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Ledgers;

public sealed class LedgerTests : IDisposable
{
    private const ulong Seed = 11;

    private static readonly SequentialPlan Seats = TestMarkets
        .Parse(
            "items: {seat: 2}\nbuyers: [{name: fans, count: 4, model: budget-single-item, values: {seat: {discrete: {values: [0, 10]}}}}]"
        )
        .Plan();

    private readonly TempFolder _folder = new();
    private readonly List<SqliteStore> _opened = [];
    private readonly List<string> _warnings = [];

    public static TheoryData<string, string, string> Ways => Bidding.Ways;

    public void Dispose()
    {
        _opened.ForEach(database => database.Dispose());
        _folder.Dispose();
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void A_sale_that_is_reopened_for_every_bid_equals_one_that_ran_through(string name, string composer, string order)
    {
        SequentialPlan plan = Bidding.PlanOf(name, composer, order);
        RandomSource random = new(6);
        Bid[] bids = [.. Bidding.Draw(plan, random).Where(_ => random.Chance(0.8))];
        Clerk unbroken = Bidding.InMemory(plan, Seed);
        string[] expected = [.. bids.Select(bid => unbroken.Serve(bid).Json())];
        Assert.Equal(expected, bids.Select(bid => Open(plan).Serve(bid).Json()));
        Assert.Equal(expected, Open(plan).ServeTable(bids).Select(Bidding.Json));
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void A_table_takes_the_same_turns_with_a_ledger_and_its_absences_are_remembered(string name, string composer, string order)
    {
        SequentialPlan plan = Bidding.PlanOf(name, composer, order);
        Bid[] bids = Bidding.Draw(plan, new RandomSource(7));
        Clerk unbroken = Bidding.InMemory(plan, Seed);
        Assert.Equal(unbroken.ServeTable(bids[..1]).Select(Bidding.Json), Open(plan).ServeTable(bids[..1]).Select(Bidding.Json));

        static string Try(Clerk clerk, Bid bid)
        {
            try
            {
                return clerk.Serve(bid).Json();
            }
            catch (RefusedRequestException refusal)
            {
                return refusal.Message;
            }
        }

        Clerk resumed = Open(plan);
        Assert.Equal(bids[1..].Select(bid => Try(unbroken, bid)), bids[1..].Select(bid => Try(resumed, bid)));
        Assert.InRange(resumed.State.Bids, 2, bids.Length);
    }

    [Fact]
    public void A_repeated_id_gets_its_answer_unless_the_bid_differs()
    {
        string first = Open(Seats).Serve(Fan("a")).Json();
        Clerk later = Open(Seats);
        Assert.Equal(first, later.Serve(Fan("a")).Json());
        Assert.Contains("different bid", Assert.Throws<RefusedRequestException>(() => later.ServeTable([Fan("b"), Fan("a", 11)])).Message);
        Assert.Equal(1, later.State.Bids);
        Assert.Equal([1, 0], new[] { later.Serve(Fan("b")), later.Serve(Fan("c")) }.Select(answer => answer.Receipt.Units[0]));
    }

    [Fact]
    public void A_full_disk_gives_an_error_and_no_sale_in_memory_either()
    {
        Clerk clerk = Open(Seats);
        clerk.Serve(Fan("a"));
        _opened[0].File.Execute("PRAGMA max_page_count = 1");
        Bid large = Fan(new string('b', 9000));
        Assert.Contains("the disk is full", Assert.Throws<LedgerFailureException>(() => clerk.Serve(large)).Message);
        clerk.Refresh();
        _opened[0].File.Execute("PRAGMA max_page_count = 1");
        Assert.Throws<LedgerFailureException>(() => clerk.ServeTable([Fan("c"), large]));

        clerk.Refresh();
        _opened[0].File.Execute("PRAGMA max_page_count = 1000");
        var (_, turn, units, _, _, _, _) = clerk.Serve(Fan("d")).Receipt;
        Assert.Equal((2, 1), (turn, units[0]));
        Assert.Equal(["a", "d"], History().Orders.Select(order => order.Id));
    }

    [Fact]
    public void A_failure_in_the_commit_is_called_unknown_and_the_id_can_be_sent_again()
    {
        Clerk clerk = Open(Seats);

        // A deferred constraint fails in the commit itself, as a sync does.
        string[] trap =
        [
            "PRAGMA foreign_keys = ON",
            "CREATE TEMP TABLE trap (id PRIMARY KEY, missing REFERENCES trap DEFERRABLE INITIALLY DEFERRED)",
            "CREATE TEMP TRIGGER spring AFTER INSERT ON records BEGIN INSERT INTO trap VALUES (1, 2); END",
        ];
        Array.ForEach(trap, statement => _opened[0].File.Execute(statement));
        string message = Assert.Throws<LedgerFailureException>(() => clerk.Serve(Fan("a"))).Message;
        Assert.Matches("The outcome is unknown.*Send it again with the same id", message);
        Assert.DoesNotContain("Nothing was sold", message);
        Assert.Equal(1, clerk.Serve(Fan("a")).Receipt.Turn);
    }

    [Theory]
    [InlineData("PRAGMA user_version = 3", "has version 3. Update exante")]
    [InlineData("PRAGMA application_id = 7", "not an exante ledger")]
    [InlineData("DELETE FROM records WHERE number = 2", "record number 2 is missing")]
    [InlineData("DELETE FROM records WHERE number = 1", "record number 1 is missing")]
    [InlineData("UPDATE records SET effect = json_set(effect, '$.items.seat', 3) WHERE id = 'a'", "damaged")]
    [InlineData("UPDATE records SET effect = json_set(effect, '$.items.seat', -1) WHERE id = 'a'", "damaged")]
    [InlineData("UPDATE records SET effect = '{}' WHERE id = 'a'", "damaged")]
    [InlineData("UPDATE records SET effect = '{}' WHERE kind = 'plan'", "damaged")]
    [InlineData("UPDATE records SET payment = 'ten' WHERE id = 'a'", "damaged")]
    [InlineData("UPDATE records SET kind = 'confirm' WHERE id = 'b'", "damaged")]
    [InlineData("DROP TABLE records", "damaged")]
    public void A_ledger_that_cannot_be_trusted_is_refused(string edit, string message)
    {
        Clerk clerk = Open(Seats);
        Array.ForEach([Fan("a"), Fan("b")], bid => clerk.Serve(bid));
        _opened[0].File.Execute(edit);
        RefusalException refusal = Assert.ThrowsAny<RefusalException>(() => Open(Seats).Serve(Fan("c")));
        Assert.Equal(FailureKind.BadInput, refusal.Kind);
        Assert.Contains(message, refusal.Message);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5000)]
    public void Another_kind_of_file_is_left_as_it_was(int length)
    {
        string path = _folder.Write("sale.db", new string('x', length));
        Assert.Contains("not an exante ledger", Assert.ThrowsAny<RefusalException>(() => Open(Seats)).Message);
        Assert.Equal(new string('x', length), File.ReadAllText(path));
    }

    [Fact]
    public void A_later_release_takes_the_stock_from_the_records_and_not_from_its_own_draws()
    {
        Clerk clerk = Open(Seats, fact => fact.Kind switch
        {
            LedgerFact.Release => "0.9.0",
            LedgerFact.Build or LedgerFact.Program => "other bytes",
            _ => fact.Value,
        });
        Array.ForEach([Fan("a"), Fan("b")], bid => clerk.Serve(bid));

        // Today a bid of 1 would buy nothing, but the records say that both units have gone.
        _opened[0].File.Execute("UPDATE records SET request = json_set(request, '$.values.seat', 1) WHERE kind = 'bid'");
        Assert.Equal([0], Open(Seats).Serve(Fan("c")).Receipt.Units);
        Assert.Contains("was version 0.9.0", Assert.Single(_warnings));
    }

    [Fact]
    public void A_bundled_plugin_may_not_change_under_one_release()
    {
        Open(Seats, fact => fact.Kind == LedgerFact.Build ? fact.Value + "other plugin" : fact.Value);
        RefusalException refusal = Assert.ThrowsAny<RefusalException>(() => Open(Seats));
        Assert.Contains("the plugin of the model 'budget-single-item' has changed", refusal.Message);
    }

    [Fact]
    public void One_release_that_plans_differently_answers_recorded_bids_and_sells_no_more()
    {
        string first = Open(Seats, fact => fact.Name == "the guarantee" ? "1" : fact.Value).Serve(Fan("a")).Json();
        Clerk later = Open(Seats);
        Assert.Equal(first, later.Serve(Fan("a")).Json());
        Assert.Contains("the guarantee was", Assert.Throws<RefusedRequestException>(() => later.Serve(Fan("b"))).Message);
    }

    [Fact]
    public void Another_release_that_plans_differently_sells_on_and_records_its_plan()
    {
        Clerk old = Open(Seats, fact => fact.Name is "the guarantee" or "exante" ? "1" : fact.Value);
        old.Serve(Fan("a"));
        Clerk later = Open(Seats);
        Assert.Equal([1, 0], new[] { later.Serve(Fan("b")), later.Serve(Fan("c")) }.Select(answer => answer.Receipt.Units[0]));
        Assert.Equal([PlanRecord.Began, PlanRecord.Updated], History().Plans.Select(plan => plan.Plan.Reason));

        // One seat is left for three buyers, each of whom pays 10 with chance one half.
        Close.To(10 * (1 - 0.125), History().Plans[1].Plan.Guarantee!.Value, 1e-6);
        Assert.Contains("another version", Assert.Throws<RefusedRequestException>(() => old.Serve(Fan("d"))).Message);
    }

    private static Bid Fan(string id, double value = 10) => new(0, id, [value]);

    private LedgerHistory History() => new(_opened[^1], DateTimeOffset.UtcNow);

    /// <summary>Opens the ledger as a new process would. Other values for its facts make it another release.</summary>
    private Clerk Open(SequentialPlan plan, Func<LedgerFact, string>? valueOf = null)
    {
        _opened.Add(new SqliteStore(_folder.PathOf("sale.db")));
        PluginEntry[] plugins = [.. TestModels.All.Select(model => new PluginEntry(model, "1.0.0", "", IsBundled: true))];
        List<LedgerFact> facts = Fingerprint.Of(plan, [_folder.Write("market.yaml", "the same")], plugins);
        facts = facts.ConvertAll(fact => fact with { Value = valueOf?.Invoke(fact) ?? fact.Value });
        Clerk clerk = new(plan, _opened[^1], new SaleOpening(facts, Seed), TimeProvider.System);
        _warnings.AddRange(clerk.Admission.Warnings);
        return clerk;
    }
}
