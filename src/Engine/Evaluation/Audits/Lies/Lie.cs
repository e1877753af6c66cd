using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Audits.Lies;

/// <summary>Something other than the truth that a buyer with these values might do. A null bid stands for staying away.</summary>
internal sealed record Lie(double[] Values, double[]? Bid, string Kind)
{
    private const int MostRivals = 8,
        MostItems = 3;

    private static readonly double[] Factors = [0, 0.25, 0.5, 0.75, 0.9, 0.97, 1.03, 1.1, 1.5, 3];

    /// <summary>The lies worth trying for one of the truths.</summary>
    public static IEnumerable<Lie> Around(BuyerKind kind, double[] values, double[][] truths, RandomSource random) =>
        Bids(kind, values, truths, random).Where(lie => !lie.Bid.SequenceEqual(values)).Select(lie => new Lie(values, lie.Bid, lie.Kind));

    private static IEnumerable<(double[] Bid, string Kind)> Bids(BuyerKind kind, double[] values, double[][] truths, RandomSource random)
    {
        bool allTypes = kind.Buyer.Values is TypeTable types && types.Count == truths.Length;
        for (int rival = 0; rival < (allTypes ? truths.Length : MostRivals); rival++)
            yield return (truths[allTypes ? rival : random.NextIndex(truths.Length)], "claiming another type");
        foreach (double factor in Factors)
            yield return (Array.ConvertAll(values, value => value * factor), factor < 1 ? "shading" : "overbidding");
        for (
            int tried = 0, first = random.NextIndex(values.Length);
            tried < Math.Min(MostItems, values.Length) && values.Length > 1;
            tried++
        )
        {
            int item = (first + tried) % values.Length,
                other = (item + 1 + random.NextIndex(values.Length - 1)) % values.Length;
            double[] With(double own, Func<int, double> rest) => [.. values.Select((_, at) => at == item ? own : rest(at))];
            yield return (With(0, at => values[at]), "dropping items");
            yield return (With(values[item], _ => 0), "dropping items");
            yield return (With(0.8 * values[item], at => values[at]), "shading");
            yield return (With(1.5 * values[item], at => values[at]), "overbidding");
            yield return (With(values[other], at => values[at == other ? item : at]), "swapping items");
        }
    }
}
