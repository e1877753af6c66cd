using ExAnte.Engine.Checks;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;
using ExAnte.Engine.Relaxation.LinearPrograms;

namespace ExAnte.Engine.Evaluation.Audits.Mechanisms;

/// <summary>A mechanism to test, with the caps that it was built for and the benchmark there.</summary>
internal sealed record MechanismAtCaps(double[] Caps, double Benchmark, IMechanism Mechanism)
{
    private const int RandomProbes = 3;

    // Each probe of a linear program is a solve of its own.
    private const int MostTypesToProbe = 100;

    /// <summary>Her planned caps first, then no caps at all, then seeded ones.</summary>
    public static MechanismAtCaps[] Of(BuyerKind kind, Allotment planned, RandomSource random)
    {
        MechanismAtCaps first = new(planned.Caps, planned.Value, planned.Mechanism ?? new GuardedBuyer(kind).Mechanism(planned.Caps));
        if (kind.Buyer is not IDirectBuyer && kind.Buyer.Values is TypeTable { Count: > MostTypesToProbe })
            return [first];
        Probes probes = new(kind.Items.Length, random.NextBits());
        double[][] shares =
        [
            [.. kind.Items.Select(_ => 1.0)],
            .. Enumerable.Range(0, RandomProbes).Select(_ => probes.NextCaps()),
        ];
        return [first, .. shares.Select(share => At(kind, [.. share.Select((part, item) => part * kind.Demand(item))]))];
    }

    private static MechanismAtCaps At(BuyerKind kind, double[] caps)
    {
        if (kind.Buyer is IDirectBuyer)
            return new(caps, new GuardedBuyer(kind).Benchmark(caps), new GuardedBuyer(kind).Mechanism(caps));
        LinearOutcome outcome = LinearBenchmark.AtCaps(kind, caps);
        return new(caps, outcome.Value, outcome.Mechanism);
    }
}
