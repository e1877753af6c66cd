using ExAnte.Engine.Buyers;
using ExAnte.Engine.Checks;
using ExAnte.Engine.LinearPrograms;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Audits.Mechanisms;

/// <summary>A mechanism to test, with the caps that it was built for and the benchmark there.</summary>
internal sealed record Subject(double[] Caps, double Benchmark, IMechanism Mechanism)
{
    private const int RandomProbes = 3;

    // Each probe of a linear program is a solve of its own.
    private const int MostTypesToProbe = 100;

    /// <summary>Her planned caps first, then no caps at all, then seeded ones.</summary>
    public static Subject[] Of(Member member, Allotment planned, RandomSource random)
    {
        Subject first = new(planned.Caps, planned.Value, planned.Mechanism ?? new GuardedBuyer(member).Mechanism(planned.Caps));
        if (member.Buyer is not IDirectBuyer && member.Buyer.Values is TypeTable { Count: > MostTypesToProbe })
            return [first];
        Probes probes = new(member.Items.Length, random.NextBits());
        double[][] shares =
        [
            [.. member.Items.Select(_ => 1.0)],
            .. Enumerable.Range(0, RandomProbes).Select(_ => probes.NextCaps()),
        ];
        return [first, .. shares.Select(share => At(member, [.. share.Select((part, item) => part * member.Demand(item))]))];
    }

    private static Subject At(Member member, double[] caps)
    {
        if (member.Buyer is IDirectBuyer)
            return new(caps, new GuardedBuyer(member).Benchmark(caps), new GuardedBuyer(member).Mechanism(caps));
        LinearOutcome outcome = LinearBenchmark.AtCaps(member, caps);
        return new(caps, outcome.Value, outcome.Mechanism);
    }
}
