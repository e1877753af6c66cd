using System.Text.Json;
using ExAnte.Tests.Runs;
using ExAnte.Tests.Support;

using static ExAnte.Tests.Runs.SaleFolder;

namespace ExAnte.Tests.Ledgers;

[Trait("Speed", "Slow")]
public sealed class LedgerCommandTests : IDisposable
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly SaleFolder _sale = new();

    private string LedgerPath => _sale.Files.PathOf("sale.db");

    public void Dispose() => _sale.Dispose();

    [Fact]
    public void A_ledger_is_shown_and_exported_without_its_market_or_its_seed()
    {
        _sale.SetMarket(
            """
            season: {length: 9}
            price-step: 0.1
            items: {seat: {units: 9, cost: 0.01}}
            products: {pair: {uses: {seat: 2}}}
            buyers: [{name: fans, arrivals: 1, model: budget-single-item, values: {pair: 0.1}}]
            """
        );
        string[] bids = [.. new[] { "=a", "b", "c", "d" }.Select(id => Bid("fans", id, "pair", 1, time: "2.5"))];
        _sale.Live("--ledger sale.db --seed 987654321", [.. bids, Cancel("b")]).Exits(0);
        File.Delete(_sale.Files.PathOf("market.yaml"));
        AssertPrivate();

        JsonElement ledger = _sale.Ledger();
        Assert.Equal(("0.3", "0.24"), (Text(ledger, "revenue"), Text(ledger, "profit")));
        Assert.Equal("""[{"name":"seat","supply":9,"sold":6,"held":0,"left":3}]""", Text(ledger, "items"));
        Assert.Equal(["confirmed", "cancelled", "confirmed", "confirmed"], SalesIn(ledger).Select(sale => Text(sale, "status")));

        string text = _sale.Command("ledger sale.db --output sales.csv").Exits(0).Stdout;
        Assert.Matches(@"Revenue +0\.30\n", text);
        Assert.DoesNotContain("987654321", text + ledger.GetRawText());
        string[] csv = File.ReadAllLines(_sale.Files.PathOf("sales.csv"));
        Assert.Equal("buyer,id,seat,pair,payment,status,kind,time,recorded", csv[0]);
        Assert.StartsWith("fans,'=a,0,1,0.1,confirmed,bid,2.5,", csv[1]);
    }

    [Theory]
    [InlineData("absent.db", "There is no file absent.db")]
    [InlineData("empty.db", "no sale has begun")]
    [InlineData("notes.txt", "not an exante ledger")]
    [InlineData("empty.db --output empty.db", "overwrite")]
    [InlineData("empty.db --sale spring", "--sale")]
    public void What_is_no_ledger_is_refused_and_no_file_is_made(string arguments, string message)
    {
        _sale.Files.Write("empty.db", "");
        _sale.Files.Write("notes.txt", "Monday");
        Assert.Contains(message, _sale.Command($"ledger {arguments}").Exits(2).Stderr);
        Assert.Equal(["empty.db", "notes.txt"], _sale.Files.Files());
    }

    [Theory]
    [InlineData("dynamic", "late", "garden", 4)]
    [InlineData("pre-rounding", "late", "garden", 4)]
    [InlineData("post-rounding", "late", "seat", 5)]
    [InlineData("hybrid", "choosers", "left", 4)]
    public void A_released_sale_is_read_untouched_and_goes_on_without_loss(string composer, string buyer, string item, int supply)
    {
        foreach (string file in Directory.GetFiles(Repository.PathOf($"tests/fixtures/release-1.0/{composer}")))
            _sale.Files.Write(Path.GetFileName(file), File.ReadAllBytes(file));
        string[] recorded = File.ReadAllLines(_sale.Files.PathOf("answers.jsonl"));
        byte[] untouched = File.ReadAllBytes(LedgerPath);
        JsonElement before = _sale.Ledger();
        Assert.Equal(untouched, File.ReadAllBytes(LedgerPath));
        double paid = recorded.Sum(line => JsonElement.Parse(line).GetProperty("payment").GetDouble());
        Close.To(paid, before.GetProperty("revenue").GetDouble());

        string[] bids = [.. File.ReadLines(_sale.Files.PathOf("bids.jsonl")), Bid(buyer, "x", item, 900), Bid(buyer, "y", item, 900)];
        JsonElement[] answers = Answers(_sale.Live("--ledger sale.db", bids).Exits(0));
        Assert.Equal(recorded, answers[..recorded.Length].Select(answer => answer.GetRawText()));
        Assert.True(answers[^2..].Any(answer => answer.GetProperty("payment").GetDouble() > 0), "The sale did not go on.");
        AssertPrivate();

        JsonElement after = _sale.Ledger();
        Assert.StartsWith(Text(before, "sales").TrimEnd(']'), Text(after, "sales"));
        Assert.Equal(
            [("began", composer), ("updated", composer)],
            after.GetProperty("plans").EnumerateArray().Select(plan => (Text(plan, "reason"), Text(plan, "composer")))
        );
        int sold = answers.Sum(answer => answer.GetProperty("items").TryGetProperty(item, out JsonElement units) ? units.GetInt32() : 0);
        Assert.InRange(sold, 1, supply);
        Assert.Equal($"{supply - sold}", Text(after.GetProperty("items")[0], "left"));
    }

    private void AssertPrivate()
    {
        if (!OperatingSystem.IsWindows())
            Assert.Equal(OwnerOnly, File.GetUnixFileMode(LedgerPath));
    }
}
