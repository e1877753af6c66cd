using ExAnte.Engine.Markets;

using static ExAnte.Tests.Markets.MarketFolder;

namespace ExAnte.Tests.Markets;

public sealed class EachTableTests : IDisposable
{
    private readonly MarketFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_row_is_a_buyer_with_its_own_cells_and_name()
    {
        Market market = Read(
            "Name;N;Budget;Top bid\nAda;2;1.200,50;8\n;0;none;16\n",
            "count: $n, budget: $budget, values: {seat: {uniform: {min: 0, max: $top bid}}, box: 3}"
        );
        Assert.Equal(
            [("Ada", 2, 1200.5), ("firms#2", 0, double.PositiveInfinity)],
            market.Groups.Select(group => (group.Name, group.Count, group.Buyer.Budget))
        );
        Assert.Equal([0.5, 0.75], market.Groups.Select(group => PriorOf(group).Survival(4)));
        Assert.Same(PriorOf(market.Groups[0], 1), PriorOf(market.Groups[1], 1));
    }

    [Fact]
    public void Items_and_filters_can_come_from_cells()
    {
        _folder.Files.Write("bids.csv", "town,bid\nA,1\nB,2\nA,3\n");
        Market market = Read(
            "wants,town\nBox,A\nseat,B\nseat,A\n",
            "values: {$wants: {data: {file: bids.csv, column: bid, where: {town: $town}}}}"
        );
        Assert.Equal(["box", "seat", "seat"], market.Groups.Select(group => group.Buyer.Items[0].Name));
        Assert.Equal<double[]>(
            [
                [1, 3],
                [2],
                [1, 3],
            ],
            market.Groups.Select(group => PriorOf(group).PointMasses.ToArray())
        );
        Assert.Same(PriorOf(market.Groups[0]), PriorOf(market.Groups[2]));
    }

    [Fact]
    public void Columns_by_number_need_no_header() =>
        Assert.Equal([5, 7], Read("5,1\n7,2\n", "budget: $1, values: {seat: $2}").Groups.Select(group => group.Buyer.Budget));

    [Theory]
    [InlineData("v\n1\n", "values: {seat: $w}, budget: $vv", "there is no column 'w'")]
    [InlineData("mean\n1\n", "values: {seat: $maen}", "Did you mean 'mean'?")]
    [InlineData("v,b\n1,\n", "values: {seat: $v}, budget: $b", "budget: firms.csv, row 2, column 'b': the cell is empty")]
    [InlineData("v,b\n1,2\n1,-2\n", "values: {seat: $v}, budget: $b", "row 3, column 'b': expected a number of at least 0")]
    [InlineData("v,n\n1,1.5\n", "values: {seat: $v}, count: $n", "count: firms.csv, row 2, column 'n': expected a whole number")]
    [InlineData("v,b\n1,2\n", "values: {seat: $v}, budget: $2", "can be an amount or a column")]
    [InlineData("name,v\na,1\na,2\n", "values: {seat: $v}", "row 3, column 'name': duplicate name 'a'")]
    [InlineData("name,v\nfirms#2,1\n,2\n", "values: {seat: $v}", "duplicate name 'firms#2'")]
    [InlineData(
        "lo,hi\n1,2\n5,3\n",
        "values: {seat: {uniform: {min: $lo, max: $hi}}}",
        "min (5) is above max (3). Swap them. (firms.csv, row 3)"
    )]
    [InlineData("i\nseat\n", "values: {seat: 1, $i: 2}", "'seat' is named twice")]
    [InlineData("v\n", "values: {seat: $v}", "no buyers")]
    [InlineData("v\n\"1,234\"\n", "values: {seat: $v}", "'decimal: point'")]
    public void A_bad_table_is_refused_with_its_row(string table, string keys, string message) =>
        Assert.Contains(message, Refusal(() => Read(table, keys)));

    [Fact]
    public void One_mistake_in_many_rows_is_told_briefly_and_alike_on_any_threads()
    {
        string table = "lo\n" + string.Concat(Enumerable.Range(2, 3000).Select(low => $"{low}\n"));
        string[] messages =
        [
            .. new[] { 1, 4 }.Select(threads => Refusal(() => Read(table, "values: {seat: {uniform: {min: $lo, max: 1}}}", threads))),
        ];
        Assert.Equal(messages[0], messages[1]);
        Assert.Equal(3, messages[0].Split('\n').Length);
        Assert.EndsWith("(firms.csv, row 4, and later rows)", messages[0]);
    }

    [Fact]
    public void Rows_keep_their_order_on_many_threads() =>
        Assert.Equal(
            Enumerable.Range(1, 3000).Select(row => ($"firms#{row}", (double)row)),
            Read($"b\n{string.Join('\n', Enumerable.Range(1, 3000))}", "budget: $b, values: {seat: 1}", threads: 4)
                .Groups.Select(group => (group.Name, group.Buyer.Budget))
        );

    private Market Read(string table, string keys, int threads = 1)
    {
        _folder.Files.Write("firms.csv", table);
        return _folder.Read(
            $"items: {{seat: 1, box: 1}}\nbuyers: [{{name: firms, each: firms.csv, model: additive-budget, {keys}}}]",
            threads
        );
    }
}
