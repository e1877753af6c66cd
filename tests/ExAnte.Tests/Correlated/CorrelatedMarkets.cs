using ExAnte.Engine.Markets;
using ExAnte.Tests.Support;

using static System.FormattableString;

namespace ExAnte.Tests.Correlated;

/// <summary>Synthetic markets with one group of correlated buyers.</summary>
internal static class CorrelatedMarkets
{
    private static readonly string[] Items = ["a", "b", "c", "d"];

    private static readonly string[] Matroids =
    [
        "",
        "matroid: {uniform: {rank: 2}},",
        "matroid: {partition: [{items: [a, b], limit: 1}, {items: [c], limit: 2}]},",
        "matroid: {laminar: [{items: [a, b], limit: 2}, {items: [a, b, c, d], limit: 3}]},",
        "matroid: {graphic: {a: [p, q], b: [q, r], c: [r, p], d: [p, q]}},",
        "matroid: {transversal: {x: [a, b], y: [b, c], z: [a, c, d]}},",
    ];

    /// <summary>Every matroid in turn, under both objectives. Demands divide supplies, so bins change nothing.</summary>
    public static Market Draw(int seed, double money = 1)
    {
        RandomSource random = new((ulong)seed);
        string types = string.Join(
            ", ",
            Enumerable
                .Range(0, 2 + random.NextIndex(24))
                .Select(_ =>
                    $"{{values: {{{string.Join(", ", Items.Select(item => Invariant($"{item}: {money * random.NextIndex(12)}")))}}}}}"
                )
        );
        string budget = random.Chance(0.7) ? Invariant($"budget: {money * (1 + random.NextIndex(15))},") : "";
        string demand = random.Chance(0.5) ? "demand: {a: 2, c: 2}," : "";
        return TestMarkets.Parse(
            $$"""
            objective: {{(random.Chance(0.6) ? "revenue" : "welfare")}}
            items: {a: 4, b: 3, c: 2, d: 5}
            buyers: [{name: b, count: {{1 + random.NextIndex(12)}}, model: correlated-matroid,
              {{budget}} {{demand}} {{Matroids[seed % Matroids.Length]}} types: [{{types}}]}]
            """
        );
    }

    public static string Text(string items, string buyer, string objective = "revenue") =>
        $"objective: {objective}\nitems: {{{items}}}\nbuyers: [{{name: b, model: correlated-matroid, {buyer}}}]";

    /// <summary>What a bid pays, and the units that it receives on average.</summary>
    public static (double Payment, double[] Units) Outcome(this IMechanism mechanism, ReadOnlySpan<double> bid)
    {
        var (random, purchase) = (new RandomSource(1), new Purchase(bid.Length));
        mechanism.DrawOffer(random).Answer(bid, random, purchase);
        return (purchase.Payment, [.. purchase.Chances.ToArray().Select((chance, item) => chance > 0 ? chance : purchase.Units[item])]);
    }
}
