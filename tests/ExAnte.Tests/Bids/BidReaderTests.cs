using System.Text;
using ExAnte.Engine.Markets;
using ExAnte.Files.Bids;
using ExAnte.Files.Tables;
using ExAnte.Tests.Markets;

using static ExAnte.Tests.Markets.MarketFolder;

namespace ExAnte.Tests.Bids;

public sealed class BidReaderTests : IDisposable
{
    private readonly MarketFolder _folder = new();
    private readonly Market _market;

    public BidReaderTests()
    {
        _folder.Files.Write("firms.csv", "v\n1\n2\n");
        _market = _folder.Read(
            """
            items: {seat: 1, suite: 1}
            buyers:
              - {name: fans, count: 2, model: unit-demand, values: {suite: 5, seat: 3}}
              - {name: firms, each: firms.csv, model: additive-budget, values: {seat: $v}}
            """
        );
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Bids_keep_the_tables_order_and_follow_each_buyers_items()
    {
        IReadOnlyList<Bid> bids = Read("Bids of May\nID;Seat;Buyer;suite;note\nx;1,5;firms#2;9\n;2;FANS;;late\nz;3;fans;4\n");
        Assert.Equal([(2, "x"), (0, null), (0, "z")], bids.Select(bid => (bid.Group, bid.Id)));
        Assert.Equal<double[]>(
            [
                [1.5],
                [0, 2],
                [4, 3],
            ],
            bids.Select(bid => bid.Values)
        );
        _folder.AssertWarned("ignored column 'note'");
        _folder.AssertWarned("'firms#2' bids on 'suite'");
    }

    [Fact]
    public void A_table_with_no_rows_has_no_bids() => Assert.Empty(Read("buyer,seat\n", new(RequireIds: true)));

    [Fact]
    public void The_decimal_flag_settles_a_column() =>
        Assert.Equal([1.234], Read("buyer;seat\nfirms#1;1,234\n", new(Decimal: DecimalMark.Comma))[0].Values);

    [Theory]
    [InlineData("buyer,seat\nfnas,1\n", "row 2: there is no buyer 'fnas'. Did you mean 'fans'?")]
    [InlineData("buyer,seat\nfirms,1\n", "such as 'firms#1'")]
    [InlineData("buyer,seat\n,1\n", "the buyer's cell is empty")]
    [InlineData("buyer,seat\nfans,1\nfans,1\nfans,1\n", "row 4: too many rows for 'fans': it has 3, but its count is 2")]
    [InlineData("buyer,id,seat\nfans,a,1\nfans,a,1\n", "row 3: duplicate id 'a'")]
    [InlineData("buyer,seat\nfans,-1\n", "negative")]
    [InlineData("buyer,seat\nfans,NA\n", "row 2, column 'seat'")]
    [InlineData("buyer,seat,budget\nfans,1,9\n", "Budgets are public")]
    [InlineData("buyer,seat,suit\nfans,1,9\n", "Did you mean 'suite'?")]
    [InlineData("buyer,seat,SEAT\nfans,1,9\n", "both for the item 'seat'")]
    [InlineData("buyer,value\nfans,1\n", "no column is named after an item")]
    [InlineData("who,seat\nfans,1\n", "there is no column 'buyer'")]
    [InlineData("buyer;seat\nfans;1,234\n", "--decimal point")]
    [InlineData("buyer,seat\nfans,1\n", "no column 'id'", true)]
    [InlineData("buyer,id,seat\nfans,,1\n", "the id is empty", true)]
    public void A_bad_table_is_refused(string table, string message, bool requireIds = false) =>
        Assert.Contains(message, Refusal(() => Read(table, new(RequireIds: requireIds))));

    [Fact]
    public void All_faults_of_a_table_come_together() =>
        Assert.Equal(3, Refusal(() => Read("buyer,id,seat\nnobody,a,1\nfans,a,-1\n")).Split('\n').Length);

    [Theory]
    [InlineData("""{"id": "a", "buyer": "fans" """, null, "not valid JSON")]
    [InlineData("""["fans"]""", null, "one JSON object")]
    [InlineData("""{"id": "a", "id": "b", "buyer": "fans", "values": {}}""", null, "duplicate key 'id'")]
    [InlineData("""{"id": "a", "buyer": "fans", "buyer": "fans", "values": {}}""", "a", "duplicate key 'buyer'")]
    [InlineData("""{"buyer": "fans", "values": {"seat": 1, "Seat": 2}, "id": 7}""", "7", "duplicate key")]
    [InlineData("""{"id": "a", "buyer": "fans", "valeus": {}}""", "a", "Did you mean 'values'?")]
    [InlineData("""{"id": "a", "buyer": "fans", "budget": 9, "values": {}}""", "a", "Budgets are public")]
    [InlineData("""{"id": "a", "buyer": "fan", "values": {}}""", "a", "Did you mean 'fans'?")]
    [InlineData("""{"id": "a", "buyer": "\ud800", "values": {}}""", "a", "not valid JSON")]
    [InlineData("""{"id": "a", "buyer": "fans", "values": {"sofa": 1}}""", "a", "no item 'sofa'")]
    [InlineData("""{"id": "a", "buyer": "fans", "values": {"seat": "1"}}""", "a", "JSON number")]
    [InlineData("""{"id": "a", "buyer": "fans", "values": {"seat": 1e999}}""", "a", "finite")]
    [InlineData("""{"id": "a", "buyer": "fans", "values": {"suite": 5, "seat": -1}}""", "a", "negative")]
    [InlineData("""{"buyer": "fans", "values": {}}""", null, "needs an id")]
    public void A_bad_line_gets_an_error_with_its_id_and_leaves_no_trace(string text, string? id, string error)
    {
        BidLineReader reader = new(_market, requireIds: true, _folder.Warnings.Add);
        BidLine line = reader.Parse(text);
        Assert.Equal((null, id), (line.Bid, line.Id));
        Assert.Contains(error, line.Error);
        Assert.Equal([0, 2], reader.Parse("""{"id": "b", "buyer": "fans", "values": {"seat": 2}}""").Bid!.Values);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_stream_goes_on_after_an_endless_line(string name)
    {
        const string Line = """{"buyer": "firms#1", "values": {"seat": 2}}""";
        using MemoryStream input = new(Encoding.GetEncoding(name).GetBytes($"\uFEFF{Line}\r\n\r\n{new string('x', 1_100_000)}\n{Line}"));
        BidLineReader reader = new(_market, requireIds: false, _folder.Warnings.Add);
        BidLine[] lines = [.. reader.ReadGroups(input).SelectMany(group => group)];
        Assert.Equal([1, null, 1], lines.Select(line => line.Bid?.Group));
        Assert.Contains("limit", lines[1].Error);
    }

    private IReadOnlyList<Bid> Read(string table, BidOptions? options = null) =>
        BidTableReader.Read(_folder.Files.Write("bids.csv", table), _market, options ?? new(), _folder.Warnings.Add);
}
