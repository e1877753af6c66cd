using ExAnte.Plugins.CorrelatedMatroid.Matroids;

namespace ExAnte.Plugins.CorrelatedMatroid.Menus;

/// <summary>Writes expected units as a lottery over independent bundles, each with every item's units rounded up or down.</summary>
/// <remarks>
/// It peels off one bundle at a time, with the most probability that leaves the rest inside the polytope. What stops a step is an item
/// that is used up, or a rank limit that becomes tight. Later bundles are greedy in an order that puts tight sets first, so those stay
/// tight, and the steps are at most twice the items. Bundles are independent by construction, whatever the arithmetic does.
/// </remarks>
internal sealed class Rounding
{
    private const double SolverNoise = 1e-7;
    private const double ArithmeticNoise = 1e-13;

    private readonly Matroid _matroid;
    private readonly int[] _sure;
    private readonly double _tolerance;

    // The probability not yet given to a bundle, and how much of it must still carry one more unit of each item.
    private double _left = 1;
    private readonly double[] _owed;

    // The items in doubt. Each run of tiers from the first is a tight set.
    private List<int[]> _tiers;

    private Rounding(Matroid matroid, int[] sure, double[] fractions)
    {
        (_matroid, _sure, _owed) = (matroid, sure, fractions);
        _tolerance = ArithmeticNoise * (1 + sure.Sum(units => (double)units) + fractions.Sum());
        _tiers =
        [
            [.. Enumerable.Range(0, sure.Length).Where(item => fractions[item] > 0)],
        ];
    }

    /// <summary>Decomposes a solver's expected units. Noise is judged against each item's scale, where that is below one unit.</summary>
    public static Lottery Decompose(BundleRules rules, ReadOnlySpan<double> units, ReadOnlySpan<double> scales)
    {
        int[] sure = new int[units.Length],
            state = new int[rules.Matroid.StateLength];
        double[] fractions = new double[units.Length];
        for (int item = 0; item < units.Length; item++)
        {
            double wanted = Math.Clamp(units[item], 0, rules.Demand[item]),
                nearest = Math.Round(wanted);
            if (Math.Abs(wanted - nearest) <= SolverNoise * Math.Min(1, scales[item]))
                wanted = nearest;
            sure[item] = rules.Matroid.Add(state, item, (int)wanted);
            fractions[item] = wanted - (int)wanted;
        }

        return new Lottery(sure, fractions.AsSpan().ContainsAnyExcept(0) ? new Rounding(rules.Matroid, sure, fractions).Peel() : [(1, [])]);
    }

    private List<(double, int[])> Peel()
    {
        ShrinkIntoPolytope();
        List<(double, int[])> outcomes = [];
        while (_left > 0)
        {
            double[] extras = GreedyExtras();
            var (step, blocker) = LongestStep(extras);

            // A limit that blocks without splitting a tier means that only rounding error is left.
            if ((blocker is not null && !Split(blocker)) || _left - step <= ArithmeticNoise)
                step = _left;
            if (step > 0)
                outcomes.Add((step, [.. InDoubt().Where(item => extras[item] > 0)]));
            _left -= step;
            foreach (int item in InDoubt())
                _owed[item] -= step * extras[item];
        }

        return outcomes;
    }

    private IEnumerable<int> InDoubt() => _tiers.SelectMany(tier => tier);

    private void ShrinkIntoPolytope()
    {
        double[] none = new double[_sure.Length];
        for (bool shrunk = true; shrunk;)
        {
            shrunk = false;
            foreach (RankLimit limit in _matroid.Exceeded(LoadAfter(0, none), 1, _tolerance))
            {
                double owed = limit.Sum(_owed),
                    room = Room(limit);
                if (owed <= room + (_tolerance / 2))
                    continue;
                shrunk = true;
                foreach (int item in limit.Items)
                    _owed[item] *= room / owed;
            }
        }
    }

    /// <summary>Marks with 1 the items that get one more unit in the next bundle. Those owed all that is left go first.</summary>
    private double[] GreedyExtras()
    {
        int[] state = new int[_matroid.StateLength];
        for (int item = 0; item < _sure.Length; item++)
            _matroid.Add(state, item, _sure[item]);
        double[] extras = new double[_sure.Length];
        foreach (int item in InDoubt().OrderBy(item => !IsOwedAll(item)))
        {
            if (_owed[item] > ArithmeticNoise * _left)
                extras[item] = _matroid.Add(state, item, 1);

            // An item that cannot be given although it is always owed has nothing but rounding error behind it.
            if (extras[item] == 0 && IsOwedAll(item))
                _owed[item] = 0;
        }

        return extras;
    }

    private bool IsOwedAll(int item) => _owed[item] >= _left - (ArithmeticNoise / 2);

    /// <summary>Newton's method from above: shortens the step to what each exceeded limit allows, until none is exceeded.</summary>
    private (double Step, RankLimit? Blocker) LongestStep(double[] extras)
    {
        double step = _left;
        foreach (int item in InDoubt())
            step = Math.Min(step, extras[item] > 0 ? _owed[item] : _left - _owed[item]);
        RankLimit? blocker = null;
        for (double tried = double.PositiveInfinity; step < tried;)
        {
            tried = step;
            foreach (RankLimit limit in _matroid.Exceeded(LoadAfter(step, extras), _left - step, _tolerance))
            {
                double room = Room(limit),
                    unused = room - limit.Sum(extras);
                double allowed = unused > 0 ? Math.Max(0, (_left * room) - limit.Sum(_owed)) / unused : step;
                if (allowed < step)
                    (step, blocker) = (allowed, limit);
            }
        }

        return (step, blocker);
    }

    private double[] LoadAfter(double step, double[] extras) =>
        [.. _owed.Select((owed, item) => ((_left - step) * _sure[item]) + owed - (step * extras[item]))];

    private double Room(RankLimit limit) => limit.Units - limit.Items.Sum(item => _sure[item]);

    /// <summary>Moves a tight set's items to the front of each tier, which keeps every run of tiers tight.</summary>
    private bool Split(RankLimit tight)
    {
        HashSet<int> members = [.. tight.Items];
        int before = _tiers.Count;
        _tiers = [.. _tiers.SelectMany(tier => tier.GroupBy(members.Contains).OrderBy(part => !part.Key).Select(part => part.ToArray()))];
        return _tiers.Count > before;
    }
}
