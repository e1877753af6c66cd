using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Checks;

/// <summary>Probes a benchmark that a model computes itself for what the relaxation assumes of it.</summary>
internal sealed class BenchmarkChecks
{
    public const string Zero = "zero-at-zero",
        Monotone = "monotone",
        Concave = "concave",
        BestResponse = "best-response";

    private const int ProbeCount = 24;

    private readonly BuyerKind _kind;
    private readonly GuardedBuyer _buyer;
    private readonly Probes _probes;
    private readonly (double[] Caps, double Value)[] _points;
    private readonly double _noise;

    private BenchmarkChecks(BuyerKind kind)
    {
        (_kind, _buyer, _probes) = (kind, new GuardedBuyer(kind), new Probes(kind.Items.Length));
        _points = new (double[], double)[ProbeCount];
        for (int at = 0; at < ProbeCount; at++)
        {
            double[] caps = at < 2 ? new double[kind.Items.Length] : _probes.NextCaps();
            if (at == 1)
                Array.Fill(caps, 1);
            _points[at] = (caps, _buyer.Benchmark(caps));
            _noise = Math.Max(_noise, Tolerance.Arithmetic * Math.Abs(_points[at].Value));
        }
    }

    public static CheckResult[] Run(BuyerKind kind) =>
        Array.ConvertAll(kind.Buyer is IDirectBuyer ? RunDirect(kind) : LinearChecks.Run(kind), check =>
            check.Status != CheckStatus.Failed
                ? check
                : check with
                {
                    Detail =
                        $"{check.Detail}. No composer can do without this; "
                        + $"report it to the author of the model '{kind.Group.Entry.Model}'.",
                }
        );

    private static CheckResult[] RunDirect(BuyerKind kind)
    {
        BenchmarkChecks checks = new(kind);
        double atZero = checks._points[0].Value;
        return
        [
            Math.Abs(atZero) <= checks._noise
                ? new(Zero, kind.Name, CheckStatus.Proved, "the benchmark is 0 when nothing may be sold")
                : new(Zero, kind.Name, CheckStatus.Failed, $"the benchmark is {atZero:G6} when every cap is 0; it must be 0"),
            checks.Probe(Monotone, checks.FallAt, "the benchmark never fell as a cap rose"),
            checks.Probe(Concave, checks.DentAt, "the benchmark never lay below a chord"),
            checks.Probe(BestResponse, checks.BetterResponseAt, "no caps beat the best response"),
        ];
    }

    private CheckResult Probe(string name, Func<int, string?> faultAt, string success)
    {
        for (int at = 0; at < ProbeCount; at++)
        {
            if (faultAt(at) is { } fault)
                return new(name, _kind.Name, CheckStatus.Failed, fault);
        }

        return new(name, _kind.Name, CheckStatus.Sampled, $"{success}, at {ProbeCount} seeded probes");
    }

    private string? FallAt(int at)
    {
        var (caps, value) = _points[at];
        double[] raised = [.. caps];
        int item = at % caps.Length;
        raised[item] += (1 - raised[item]) * (at % 3 == 0 ? 1 : _probes.Random.NextDouble());
        double after = _buyer.Benchmark(raised);
        return after >= value - _noise
            ? null
            : $"the benchmark is not monotone: it is {value:G6} at the caps {Show(caps)}, but falls to {after:G6} at {Show(raised)}";
    }

    // Long chords miss a small dent, such as that of a revenue curve left without its closure, so short ones walk the diagonal too.
    private string? DentAt(int at) =>
        Dent(_points[at], _points[0]) ?? Dent(_points[at], _points[(at + 1) % ProbeCount]) ?? Dent(Diagonal(at), Diagonal(at + 2));

    private (double[] Caps, double Value) Diagonal(int step)
    {
        double[] caps = Between(_points[0].Caps, _points[1].Caps, step / (ProbeCount + 1.0));
        return (caps, _buyer.Benchmark(caps));
    }

    private string? Dent((double[] Caps, double Value) start, (double[] Caps, double Value) end)
    {
        double value = _buyer.Benchmark(Between(start.Caps, end.Caps, 0.5));
        return value >= ((start.Value + end.Value) / 2) - _noise
            ? null
            : $"the benchmark is not concave: it is {start.Value:G6} at the caps {Show(start.Caps)} and "
                + $"{end.Value:G6} at {Show(end.Caps)}, but only {value:G6} halfway between";
    }

    private string? BetterResponseAt(int at)
    {
        // Prices near the average slope to a probe are ones at which the answer is in doubt.
        double slope = at == 0 ? 0 : Math.Max(0, _points[at].Value) / Math.Max(_points[at].Caps.Sum(), 1e-3);
        double[] prices = Array.ConvertAll(_points[at].Caps, _ => 1.5 * slope * _probes.Random.NextDouble()),
            caps = new double[prices.Length];
        double claimed = _buyer.BestResponse(prices, caps),
            actual = _buyer.Benchmark(caps);
        if (Math.Abs(claimed - actual) > _noise)
            return $"the best response to the prices {Show(prices)} claims {claimed:G6} at the caps {Show(caps)}, "
                + $"where the benchmark is {actual:G6}";
        double surplus = actual - Cost(prices, caps);
        double[] toZero = Between(caps, _points[0].Caps, 0.02),
            toProbe = Between(caps, _points[at].Caps, 0.02);
        foreach (
            var (rival, value) in (ReadOnlySpan<(double[], double)>)
                [.. _points, (toZero, _buyer.Benchmark(toZero)), (toProbe, _buyer.Benchmark(toProbe))]
        )
        {
            if (value - Cost(prices, rival) is var better && better > surplus + _noise)
                return $"at the prices {Show(prices)} the best response {Show(caps)} leaves {surplus:G6}, "
                    + $"but the caps {Show(rival)} leave {better:G6}";
        }

        return null;
    }

    private static double[] Between(double[] start, double[] end, double share)
    {
        double[] point = new double[start.Length];
        for (int item = 0; item < point.Length; item++)
            point[item] = start[item] + (share * (end[item] - start[item]));
        return point;
    }

    private static double Cost(double[] prices, double[] caps)
    {
        double cost = 0;
        for (int item = 0; item < caps.Length; item++)
            cost += prices[item] * caps[item];
        return cost;
    }

    private string Show(double[] numbers) => Witness.Numbers(_kind, numbers);
}
