using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;
using ExAnte.Engine.Relaxation.LinearPrograms;

namespace ExAnte.Engine.Checks;

/// <summary>A mechanism to test, with the caps that it was built for and the benchmark there.</summary>
internal sealed record MechanismAtCaps(double[] Caps, double Benchmark, IMechanism Mechanism)
{
    // Each probe of a linear program is a solve of its own.
    private const int MostTypesToProbe = 100;

    /// <summary>Her planned caps first, then full caps, then so many seeded ones. Each is built only when it is reached.</summary>
    public static IEnumerable<MechanismAtCaps> Of(BuyerKind kind, Allotment planned, int seeded, ulong seed)
    {
        yield return new(planned.Caps, planned.Value, planned.Mechanism ?? new GuardedBuyer(kind).Mechanism(planned.Caps));
        if (kind.Buyer is not IDirectBuyer && kind.Buyer.Values is TypeTable { Count: > MostTypesToProbe })
            yield break;
        yield return At(kind, Array.ConvertAll(kind.Items, _ => 1.0));
        Probes probes = new(kind.Items.Length, seed);
        for (int probe = 0; probe < seeded; probe++)
            yield return At(kind, probes.NextCaps());
    }

    private static MechanismAtCaps At(BuyerKind kind, double[] partsOfDemand)
    {
        double[] caps = [.. partsOfDemand.Select((part, item) => part * kind.Demand(item))];
        if (kind.Buyer is IDirectBuyer)
            return new(caps, new GuardedBuyer(kind).Benchmark(caps), new GuardedBuyer(kind).Mechanism(caps));
        LinearOutcome outcome = LinearBenchmark.AtCaps(kind, caps);
        return new(caps, outcome.Value, outcome.Mechanism);
    }
}
