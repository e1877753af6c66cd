using System.Text.Json;
using ExAnte.Tests.Support;

using static ExAnte.Tests.Runs.SaleFolder;

namespace ExAnte.Tests.Runs;

[Trait("Speed", "Slow")]
public sealed class LiveSaleTests : IDisposable
{
    private const string Perl = "/usr/bin/perl";

    private const string Market = """
        items: {seat: 1}
        buyers:
          - {name: fans, count: 3, model: budget-single-item, values: {seat: {discrete: {values: [0, 10]}}}}
          - {name: firms, model: budget-single-item, values: {seat: {discrete: {values: [0, 10]}}}}
        """;

    private readonly SaleFolder _sale = new();

    public LiveSaleTests() => _sale.SetMarket(Market);

    public void Dispose() => _sale.Dispose();

    [Fact]
    public void Buyers_who_send_no_line_are_warned_of_at_the_start_and_the_end()
    {
        string[] warnings = Warnings(_sale.Live("", Fan("a", 0)).Exits(0));
        Assert.Equal(2, warnings.Length);
        Assert.All(warnings, warning => Assert.Contains("give the market a 'season'", warning));
        Assert.Contains("No bid came from 3 of the market's 4 buyers. The guarantee does not hold", warnings[1]);

        string[] everyone = [Fan("a", 0), Fan("b", 0), Fan("c", 0), """{"buyer": "firms", "values": {}}"""];
        Assert.Equal(warnings[..1], Warnings(_sale.Live("", everyone).Exits(0)));
    }

    [Fact]
    public void A_season_needs_no_warning_of_absent_buyers()
    {
        _sale.SetMarket(
            "season: {length: 1}\nitems: {seat: 1}\nbuyers: [{name: fans, arrivals: 9, model: unit-demand, values: {seat: 10}}]"
        );
        Outcome outcome = _sale.Live("", Bid("fans", "a", "seat", 10, time: "0.5")).Exits(0);
        Assert.Empty(Warnings(outcome));
        Assert.DoesNotContain("shuffle", outcome.Stderr);
    }

    [Fact]
    public void A_buyer_who_comes_after_a_later_entry_is_told_the_cure()
    {
        JsonElement[] answers = Answers(_sale.Live("", Bid("firms", "a", "seat", 0), Fan("b")).Exits(2));
        Assert.Contains("a season and arrivals, or with --order any", Text(answers[1], "error"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--ledger sale.db")]
    public void A_cancelled_seat_is_sold_again_and_leaves_the_revenue(string flags)
    {
        string[] lines = [Fan("a"), Fan("b"), Cancel("a"), Cancel("a"), Cancel("x"), Fan("c")];
        Outcome outcome = _sale.Live($"{flags} --output sales.csv", lines).Exits(2);
        JsonElement[] answers = Answers(outcome);
        Assert.Equal(["10", "0", "10"], new[] { answers[0], answers[1], answers[5] }.Select(answer => Text(answer, "payment")));
        Assert.All(answers[2..4], answer => Assert.Equal("""{"id":"a","cancelled":true}""", answer.GetRawText()));
        Assert.Contains("no bid or order has the id 'x'", Text(answers[4], "error"));
        Assert.Contains("The revenue is 10.00 from 3 bids.", outcome.Stderr);
        Assert.Equal(["cancelled", "yes", "no", "no"], File.ReadLines(_sale.Files.PathOf("sales.csv")).Select(row => row.Split(',')[^1]));
    }

    [Fact]
    public void A_rounding_composer_does_not_sell_a_cancelled_unit_again()
    {
        _sale.SetMarket(
            "items: {seat: 2}\nbuyers: [{name: fans, count: 40, model: budget-single-item, values: {seat: {uniform: {min: 0, max: 9}}}}]"
        );
        string[] lines = [.. Enumerable.Range(0, 40).SelectMany(fan => new[] { Fan($"f{fan}"), Cancel($"f{fan}") })];
        JsonElement[] answers = Answers(_sale.Live("--composer pre-rounding --seed 1", lines).Exits(0));
        Assert.Equal(2, answers.Count(answer => answer.TryGetProperty("payment", out JsonElement payment) && payment.GetDouble() > 0));
    }

    [Fact]
    public void A_bid_of_the_price_shown_buys()
    {
        _sale.SetMarket(
            "items: {seat: 1}\nbuyers: [{name: fans, model: budget-single-item, values: {seat: {lognormal: {mu: 8, sigma: 0.4}}}}]"
        );
        _sale.Table("--output sales.csv", "buyer,seat\nfans,0\n").Exits(0);
        string shown = File.ReadAllLines(_sale.Files.PathOf("sales.csv"))[1].Split("seat ")[1].Replace(",", "").Trim('"');
        Assert.Equal("""{"seat":1}""", Text(SalesIn(_sale.Table("--json", $"buyer,seat\nfans,{shown}\n").Exits(0).Json())[0], "items"));
    }

    [Fact]
    public void Input_that_does_not_block_is_waited_for()
    {
        Assert.SkipUnless(File.Exists(Perl), "Perl, which sets the input's mode, is not installed.");
        string program = Path.Combine(AppContext.BaseDirectory, "exante.dll");
        string[] exante = [RunningProcess.Dotnet, program, "run", "market.yaml", "--bids", "-"];
        const string launch = "fcntl(STDIN, F_SETFL, O_NONBLOCK) or die; exec @ARGV";
        using RunningProcess sale = new(Perl, ["-MFcntl", "-e", launch, .. exante], null, _sale.Files.Root);
        foreach (string id in new[] { "a", "b", "c" })
        {
            sale.WriteLine(Fan(id));
            Assert.Contains($"\"id\":\"{id}\",\"items\"", sale.ReadLine());
        }

        sale.Finish().Exits(0);
    }

    private static string Fan(string id, int value = 10) => Bid("fans", id, "seat", value);

    private static string[] Warnings(Outcome outcome) =>
        [.. outcome.Stderr.Split('\n').Where(line => line.StartsWith("warning:", StringComparison.Ordinal))];
}
