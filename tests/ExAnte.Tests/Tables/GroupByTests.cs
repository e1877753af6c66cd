using ExAnte.Engine.Markets;
using ExAnte.Tests.Markets;

using static ExAnte.Tests.Markets.MarketFolder;

namespace ExAnte.Tests.Tables;

public sealed class GroupByTests : IDisposable
{
    private const string Grouped = "group-by: advertiser, budget: $budget, values: {$word: $bid}";
    private const string Ungrouped = "budget: $budget, values: {$word: $bid}";

    private readonly MarketFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("A,tea,4,6\nA,jam,3,\nB,jam,1,9\n")]
    [InlineData("A,tea,4,NA\nB,jam,1,9\nA,jam,3,6\n")]
    [InlineData("A,tea,4,6\nB,JAM,1,9\nA,jam,3,6.00\n")]
    [InlineData("A,tea,4,6\nA,jam,3,same\nB,jam,1,9\n", $"{Grouped}, missing: same")]
    public void The_rows_of_a_buyer_give_her_values_and_share_her_budget(string rows, string keys = Grouped)
    {
        IReadOnlyList<BuyerGroup> groups = Read(rows, keys).Groups;
        Assert.Equal(["A: tea 4, jam 3, budget 6", "B: jam 1, budget 9"], groups.Select(Describe));
        Assert.Empty(_folder.Warnings);
    }

    [Fact]
    public void A_count_is_the_buyers_and_a_fixed_pair_comes_once()
    {
        Market market = Read("A,tea,4,6\nA,jam,3,\nB,jam,1,9\n", "group-by: advertiser, count: $budget, values: {$word: $bid, bun: 2}");
        Assert.Equal([6, 9], market.Groups.Select(group => group.Count));
        Assert.Equal(["tea", "jam", "bun"], market.Groups[0].Buyer.Items.Select(item => item.Name));
    }

    [Theory]
    [InlineData("A,tea,4,6\nA,jam,3,7\n", "row 3, column 'budget': 'A' has '7' here, but '6' in row 2")]
    [InlineData("A,tea,4,6\nA,Tea,3,6\n", "row 3: 'A' has 'tea' in row 2 too")]
    [InlineData("A,tea,4,6\n,jam,3,6\n", "row 3, column 'advertiser': the cell is empty")]
    [InlineData("A,tea,4,6\nA,jam,,6\n", "row 3, column 'bid': the cell is empty")]
    [InlineData("A,tea,4,\nA,jam,3,\n", "column 'budget': the cell is empty")]
    [InlineData("A,tea,4,6\nA,jam,3,\n", "add 'group-by: advertiser'", Ungrouped)]
    [InlineData("A,tea,4,6\n", "Did you mean 'advertiser'?", "group-by: advertizer, values: {$word: $bid}")]
    [InlineData("A,tea,4,6\nA,jam,3,6\n", "'A' has '3' here, but '4' in row 2", "group-by: advertiser, values: {tea: $bid}")]
    public void Rows_that_make_no_one_buyer_are_refused(string rows, string message, string keys = Grouped) =>
        Assert.Contains(message, Refusal(() => Read(rows, keys)));

    [Fact]
    public void Rows_are_never_lost_inside_a_list_of_types() =>
        Assert.Contains(
            "cannot gather",
            Refusal(() => Read("A,tea,4,6\nA,jam,3,6\n", "group-by: advertiser, types: [{values: {$word: $bid}}]", "correlated-matroid"))
        );

    [Fact]
    public void A_long_table_without_the_key_gets_a_warning()
    {
        Assert.Equal(3, Read("A,tea,4,6\nA,jam,3,6\nB,jam,1,9\n", Ungrouped).Groups.Count);
        _folder.AssertWarned("add 'group-by: advertiser'");
    }

    [Theory]
    [InlineData("ACME")]
    [InlineData("Acme.")]
    public void Names_that_nearly_agree_are_two_buyers_with_a_warning(string other)
    {
        Assert.Equal(2, Read($"Acme,tea,4,6\n{other},jam,3,6\n", Grouped).Groups.Count);
        _folder.AssertWarned($"'Acme' and '{other}' are separate buyers");
    }

    private static string Describe(BuyerGroup group)
    {
        IEnumerable<string> values = group.Buyer.Items.Select((item, local) => $"{item.Name} {PriorOf(group, local).PointMasses[0]}");
        return $"{group.Name}: {string.Join(", ", values)}, budget {group.Buyer.Budget}";
    }

    private Market Read(string rows, string keys, string model = "additive-budget")
    {
        _folder.Files.Write("ads.csv", $"advertiser,word,bid,budget\n{rows}");
        return _folder.Read($"items: {{tea: 1, jam: 1, bun: 1}}\nbuyers: [{{name: ads, each: ads.csv, model: {model}, {keys}}}]");
    }
}
