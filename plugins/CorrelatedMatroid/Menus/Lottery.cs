namespace ExAnte.Plugins.CorrelatedMatroid.Menus;

/// <summary>A random bundle: units that are sure, and one more unit of each item in one of several sets.</summary>
internal sealed class Lottery
{
    private readonly int[] _sure,
        _items;
    private readonly double[] _extraChance,
        _cumulative;
    private readonly int[][] _extras;

    /// <summary>Takes the sure units, and sets whose probabilities sum to 1.</summary>
    public Lottery(int[] sure, IReadOnlyList<(double Probability, int[] Extras)> outcomes)
    {
        (_sure, _extraChance, _cumulative, _extras) = (
            sure,
            new double[sure.Length],
            new double[outcomes.Count],
            new int[outcomes.Count][]
        );
        double total = 0;
        foreach (var (at, (probability, extras)) in outcomes.Index())
        {
            (_cumulative[at], _extras[at]) = (total += probability, extras);
            foreach (int item in extras)
                _extraChance[item] = Math.Min(1, _extraChance[item] + probability);
        }

        _items = [.. Enumerable.Range(0, sure.Length).Where(item => Units(item) > 0)];
    }

    public bool IsEmpty => _items.Length == 0;

    /// <summary>The expected units of an item.</summary>
    public double Units(int item) => _sure[item] + _extraChance[item];

    public double ChanceOfAtLeast(int item, int units) =>
        units <= _sure[item] ? 1
        : units - 1 == _sure[item] ? _extraChance[item]
        : 0;

    /// <summary>The expected value. Every bundle is independent, so its units' values add.</summary>
    public double Value(ReadOnlySpan<double> values)
    {
        double value = 0;
        foreach (int item in _items)
            value += values[item] * Units(item);
        return value;
    }

    public void Draw(RandomSource random, Purchase purchase)
    {
        foreach (int item in _items)
        {
            purchase.Receive(item, _sure[item]);
            if (_extraChance[item] > 0)
                purchase.NoteChance(item, Units(item));
        }

        int outcome = 0;
        if (_extras.Length > 1)
        {
            double coin = random.NextDouble();
            while (outcome < _extras.Length - 1 && coin >= _cumulative[outcome])
                outcome++;
        }

        foreach (int item in _extras[outcome])
            purchase.Receive(item);
    }
}
