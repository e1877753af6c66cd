using ExAnte.Engine.Common;
using ExAnte.Files.Markets;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Correlated;

public sealed class CorrelatedSettingsTests
{
    [Theory]
    [InlineData(
        "matroid: {partition: [{items: [a, b], limit: 1}, {items: [b, c], limit: 1}]}",
        "Group 1 [a, b] and group 2 [b, c] share b"
    )]
    [InlineData("matroid: {partition: [{items: [a], limit: 1}, {items: [a, b], limit: 1}]}", "write 'laminar'")]
    [InlineData(
        "matroid: {laminar: [{items: [a, b], limit: 1}, {items: [a, b, c], limit: 2}, {items: [c, b], limit: 1}]}",
        "Group 1 [a, b] and group 3 [c, b] share b, but neither contains the other"
    )]
    [InlineData("matroid: {laminar: [{items: [a, a], limit: 1}]}", "'a' is in this list twice")]
    [InlineData("matroid: {graphic: {a: [p, q]}}", "no edge for b, c")]
    [InlineData("matroid: {graphic: {a: [p, q, r], b: [p, q], c: [q, r]}}", "'a' lists 3")]
    [InlineData("matroid: {transversal: {x: [a, c]}}", "no slot for b")]
    [InlineData("budget: 1e-11", "the limit for a budget above 0 is 1e-10")]
    public void Wrong_settings_are_refused_by_name(string setting, string message)
    {
        RefusalException refusal = Assert.ThrowsAny<RefusalException>(() => Warnings(setting));
        Assert.Equal(FailureKind.BadInput, refusal.Kind);
        Assert.Contains(message, refusal.Message);
    }

    [Theory]
    [InlineData("demand: {a: 5}", "above its supply of 4, so it counts as 4")]
    [InlineData("demand: {d: 2}", "No type of this buyer has a value for 'd'")]
    [InlineData("matroid: {transversal: {x: [a, b, d], y: [c, d]}}", "No type of this buyer has a value for 'd'")]
    [InlineData("matroid: {graphic: {a: [p, p], b: [p, q], c: [q, r]}}", "'a' joins 'p' to itself")]
    [InlineData("demand: {a: 3}, matroid: {uniform: {rank: 2}}", "allows at most 2 of 'a'")]
    public void A_setting_that_cannot_take_effect_gets_one_warning(string setting, string message) =>
        Assert.Contains(message, Assert.Single(Warnings(setting)));

    [Fact]
    public void Equal_and_nested_groups_are_laminar() =>
        Assert.Empty(
            Warnings(
                "matroid: {laminar: [{items: [a], limit: 1}, {items: [b, a], limit: 1}, {items: [a, b], limit: 2}, {items: [c], limit: 0}]}"
            )
        );

    [Fact]
    public void Too_many_types_times_items_are_refused_with_the_limit()
    {
        using TempFolder folder = new();
        folder.Write("types.csv", $"value\n{string.Join('\n', Enumerable.Range(1, 2_001))}");
        string PerItem(string setting) => string.Join(", ", Enumerable.Range(0, 500).Select(item => $"i{item}: {setting}"));
        string market = folder.Write(
            "market.yaml",
            CorrelatedMarkets.Text(PerItem("1"), $"types: {{file: types.csv, columns: {{{PerItem("value")}}}}}")
        );
        Assert.Contains("the limit is 1,000,000", Assert.ThrowsAny<RefusalException>(() => TestMarkets.Read(market)).Message);
    }

    private static List<string> Warnings(string setting)
    {
        List<string> warnings = [];
        string market = CorrelatedMarkets.Text("a: 4, b: 1, c: 1, d: 2", $"{setting}, types: [{{values: {{a: 1, b: 2, c: 3}}}}]");
        MarketReader.ReadText(market, "market.yaml", ".", TestModels.All, Workers.Single, warnings.Add);
        return warnings;
    }
}
