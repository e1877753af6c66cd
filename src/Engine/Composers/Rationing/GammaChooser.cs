using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.Rationing.Magicians;
using ExAnte.Engine.Markets;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>Applies the user's rule for gamma to each item's magicians.</summary>
internal static class GammaChooser
{
    /// <summary>
    /// Takes each item's sequences of boxes, the one for its smallest bins last. Post-rounding scales payments, so it needs one gamma for
    /// all.
    /// </summary>
    public static double[] Choose(IReadOnlyList<Item> items, BoxSequence[][] sequences, SaleOptions options, bool oneGamma, Workers workers)
    {
        double[] gammas = new double[items.Count];
        if (options.Gamma.Rule == GammaRule.Paper)
        {
            Array.Fill(
                gammas,
                TightGamma.Paper(sequences.Select(ofItem => ofItem[^1].Wands).Where(wands => wands > 0).DefaultIfEmpty(1).Min())
            );
            return gammas;
        }

        double Safe(BoxSequence boxes) => options.Order == ArrivalOrder.Listed ? boxes.SafeGamma() : boxes.SafeGammaInAnyOrder();
        double Tight(BoxSequence smallest) => smallest.Wands > 0 ? TightGamma.For(smallest.Wands) : 1;
        workers.For(
            items.Count,
            item => gammas[item] = options.Gamma.Rule == GammaRule.Tight ? Tight(sequences[item][^1]) : sequences[item].Min(Safe),
            "Choosing gamma"
        );

        double least = gammas.DefaultIfEmpty(1).Min(),
            asked = options.Gamma.Number;
        if (options.Gamma.Rule == GammaRule.Number && asked > least + Tolerance.Arithmetic)
        {
            throw new RefusalException(
                FailureKind.BadInput,
                $"gamma {asked} is not safe: '{items[Array.IndexOf(gammas, least)].Name}' could run out before some buyer's turn. "
                    + $"The largest safe gamma is {Math.Floor((least + Tolerance.Arithmetic) * 1e6) / 1e6}; write that, or 'auto'."
            );
        }

        if (options.Gamma.Rule == GammaRule.Number || oneGamma)
            Array.Fill(gammas, options.Gamma.Rule == GammaRule.Number ? asked : least);
        return gammas;
    }
}
