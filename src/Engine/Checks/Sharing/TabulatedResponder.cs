using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation.LinearPrograms;

namespace ExAnte.Engine.Checks.Sharing;

/// <summary>Answers for a buyer with a linear program from solutions found while planning, so that selling needs no solver.</summary>
/// <remarks>
/// They include every subset of her planned caps, which is all that the guarantees compare a best response with.
/// For a buyer of one item, best responses also trace her whole frontier.
/// </remarks>
internal sealed class TabulatedResponder(BuyerKind kind, LinearOutcome[] subsets) : IResponder
{
    private const int MostFrontierPoints = 64;

    private readonly Lazy<LinearOutcome[]> _candidates = new(() =>
        kind.Items.Length == 1 ? [.. subsets, .. Frontier(kind, subsets[0])] : subsets
    );

    public double BestResponse(ReadOnlySpan<double> prices, Span<double> caps)
    {
        (LinearOutcome Outcome, double Surplus) best = (subsets[0], 0);
        foreach (LinearOutcome outcome in _candidates.Value)
        {
            double surplus = outcome.Value;
            for (int item = 0; item < prices.Length; item++)
                surplus -= prices[item] * outcome.Caps[item];
            best = surplus > best.Surplus ? (outcome, surplus) : best;
        }

        best.Outcome.Caps.CopyTo(caps);
        return best.Outcome.Value;
    }

    public IMechanism Mechanism(ReadOnlySpan<double> caps) => Among(subsets, caps) ?? Among(_candidates.Value, caps)!;

    private static IMechanism? Among(LinearOutcome[] outcomes, ReadOnlySpan<double> caps)
    {
        foreach (LinearOutcome outcome in outcomes)
        {
            if (caps.SequenceEqual(outcome.Caps))
                return outcome.Mechanism;
        }

        return null;
    }

    /// <summary>Prices the item at the slope between two known vertices; any solution above their chord is a new one.</summary>
    private static List<LinearOutcome> Frontier(BuyerKind kind, LinearOutcome origin)
    {
        List<LinearOutcome> found = [LinearBenchmark.AtPrices(kind, [0])];
        Queue<(LinearOutcome Low, LinearOutcome High)> chords = new([(origin, found[0])]);
        while (found.Count < MostFrontierPoints && chords.TryDequeue(out var chord))
        {
            var (low, high) = chord;
            if (high.Caps[0] <= low.Caps[0])
                continue;
            double slope = Math.Max(0, (high.Value - low.Value) / (high.Caps[0] - low.Caps[0]));
            LinearOutcome middle = LinearBenchmark.AtPrices(kind, [slope]);
            if (middle.Value - low.Value - (slope * (middle.Caps[0] - low.Caps[0])) <= Tolerance.Solver * high.Value)
                continue;
            found.Add(middle);
            chords.Enqueue((low, middle));
            chords.Enqueue((middle, high));
        }

        return found;
    }
}
