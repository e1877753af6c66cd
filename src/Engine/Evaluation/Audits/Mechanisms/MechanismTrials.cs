using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Audits.Mechanisms;

/// <summary>What one mechanism sold and earned over many truthful buyers, with no guard between them.</summary>
internal sealed class MechanismTrials
{
    private const int Batch = 250;

    // For each item, how often she received each number of units, from 1.
    private readonly List<long>[] _counts;

    /// <summary>The measure turns her values and purchase into the figure to average.</summary>
    public MechanismTrials(
        BuyerKind kind,
        IMechanism mechanism,
        long draws,
        RandomSource random,
        Func<ReadOnlySpan<double>, Purchase, double> measure
    )
    {
        int width = kind.Items.Length;
        _counts = [.. kind.Items.Select(_ => new List<long>())];
        Purchase purchase = new(width);
        ValueDraws source = new();
        Span<double> outcomes = stackalloc double[Batch];
        while (Outcome.Count < draws)
        {
            Span<double> rows = source.Draw(kind, kind.Buyer.Values, Batch, random);
            for (int draw = 0; draw < Batch; draw++)
            {
                ReadOnlySpan<double> values = rows.Slice(draw * width, width);
                purchase.Clear();
                mechanism.DrawOffer(random).Answer(values, random, purchase);
                outcomes[draw] = measure(values, purchase);
                foreach (int item in purchase.Received)
                    Count(_counts[item], Math.Min(purchase.Units[item], Math.Max(1, kind.Demand(item))));
            }

            Outcome = Outcome.With(Tally.Of(outcomes));
        }
    }

    public Tally Outcome { get; }

    public long Draws => Outcome.Count;

    public double Units(int item) => _counts[item].Select((count, at) => count * (at + 1.0)).Sum();

    /// <summary>The number of draws in which she received at least so many units.</summary>
    public long AtLeast(int item, int units) => _counts[item].Skip(units - 1).Sum();

    private static void Count(List<long> counts, int units)
    {
        while (counts.Count < units)
            counts.Add(0);
        counts[units - 1]++;
    }
}
