namespace ExAnte.Engine.Composers.Rationing.Magicians;

/// <summary>The boxes that one magician meets, in order, as runs of equal ones.</summary>
internal sealed class BoxSequence(int wands)
{
    // Past this many boxes a pass takes long, and the last digits of gamma are not worth more of them.
    private const int ManyBoxes = 20_000;

    private readonly List<(double Box, int Count)> _runs = [];

    public int Wands => wands;

    public long Count { get; private set; }

    public double Total { get; private set; }

    public void Add(double box, int count)
    {
        if (box <= 0 || count == 0)
            return;
        _runs.Add((box, count));
        Count += count;
        Total += box * count;
    }

    /// <summary>The largest gamma that is safe in whatever order the boxes come.</summary>
    public double SafeGammaInAnyOrder() => Count <= wands ? 1 : TightGamma.For(wands);

    /// <summary>The largest gamma at which the thresholds stay below the wands on these very boxes.</summary>
    public double SafeGamma()
    {
        if (Count <= wands)
            return 1;

        // The search runs in depth = -ln(1 - gamma), in which the overshoot is close to a straight line.
        const double Deepest = 30;
        static double GammaAt(double depth) => depth >= Deepest ? 1 : 1 - Math.Exp(-depth);
        (double Depth, double Overshoot) At(double depth) => (depth, Overshoot(GammaAt(depth)));

        double floor = TightGamma.Paper(wands);
        var safe = At(-Math.Log(1 - floor));
        var risky = safe;
        for (double stride = 0.6; risky.Overshoot <= 0; stride *= 2)
        {
            if (risky.Depth >= Deepest)
                return 1;
            (safe, risky) = (risky, At(Math.Min(Deepest, risky.Depth + stride)));
        }

        // False position, halving the end that stays put so that both close in.
        double close = Count > ManyBoxes ? 1e-6 * wands : 1e-10;
        var (safeWeight, riskyWeight, lastWasSafe) = (-safe.Overshoot, risky.Overshoot, (bool?)null);
        for (int pass = 0; pass < 80 && safe.Overshoot < -close && GammaAt(risky.Depth) - GammaAt(safe.Depth) > 1e-10; pass++)
        {
            var probe = At(safe.Depth + ((risky.Depth - safe.Depth) * safeWeight / (safeWeight + riskyWeight)));
            if (probe.Overshoot <= 0)
                (safe, safeWeight, riskyWeight) = (probe, -probe.Overshoot, lastWasSafe == true ? riskyWeight / 2 : riskyWeight);
            else
                (risky, riskyWeight, safeWeight) = (probe, probe.Overshoot, lastWasSafe == false ? safeWeight / 2 : safeWeight);
            lastWasSafe = probe.Overshoot <= 0;
        }

        return Math.Max(floor, GammaAt(safe.Depth));
    }

    /// <summary>How many wands the last box asks for beyond those that there are. Thresholds never fall, so it asks for the most.</summary>
    private double Overshoot(double gamma)
    {
        Magician magician = new(gamma);
        long left = Count;
        foreach (var (box, count) in _runs)
        {
            for (int copy = 0; copy < count && --left > 0; copy++)
                magician.Pass(box);
        }

        return magician.Rule.Threshold - wands + magician.Rule.Chance;
    }
}
