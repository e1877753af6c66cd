namespace ExAnte.Engine.Evaluation.Baselines.FixedPrices;

/// <summary>A sample of one item's values, as a source of prices to try.</summary>
internal sealed class ValueLadder
{
    private readonly double[] _values,
        _masses;

    /// <summary>Keeps the array, and sorts it.</summary>
    public ValueLadder(double[] values)
    {
        Array.Sort(_values = values);
        List<double> masses = [];
        for (int at = 1; at < values.Length; at++)
        {
            if (values[at] == values[at - 1] && (masses.Count == 0 || masses[^1] != values[at]))
                masses.Add(values[at]);
        }

        _masses = [.. masses];
    }

    /// <summary>The price that this share of the values reach; infinite if there are none.</summary>
    public double PriceAt(double share) =>
        _values.Length == 0 ? double.PositiveInfinity : _values[^(int)Math.Clamp(Math.Ceiling(share * _values.Length), 1, _values.Length)];

    /// <summary>
    /// Prices across the whole range: evenly by rank, ever closer to the top, every point mass if there are few, free and off sale.
    /// </summary>
    public IEnumerable<double> Rungs(int count)
    {
        IEnumerable<double> steps = Enumerable.Range(1, count).Select(step => (double)step / count);
        return steps
            .Concat(steps.Select(step => Math.Pow(_values.Length + 1, -step)))
            .Select(PriceAt)
            .Concat(_masses.Length <= 2 * count ? _masses : [])
            .Append(0)
            .Append(double.PositiveInfinity)
            .Distinct();
    }

    /// <summary>The nearest point mass at or above the price, or the price itself if there is none.</summary>
    public double SnapUp(double price) =>
        Array.BinarySearch(_masses, price) is < 0 and int found && ~found < _masses.Length ? _masses[~found] : price;

    public double SnapDown(double price) =>
        Array.BinarySearch(_masses, price) is < -1 and int found && double.IsFinite(price) ? _masses[~found - 1] : price;
}
