namespace ExAnte.Engine.Evaluation.Baselines.FixedPrices;

/// <summary>A sample of the values for one item or product, as a source of prices to try. It gives only allowed prices.</summary>
internal sealed class ValueLadder
{
    private const int RungsForBestPrice = 200;

    private readonly double[] _values;
    private readonly PriceRule _rule;

    // For each value that was drawn more than once, the highest allowed price at which it buys.
    private readonly double[] _masses;

    /// <summary>Keeps the array, and sorts it.</summary>
    public ValueLadder(double[] values, PriceRule rule)
    {
        Array.Sort(values);
        _values = values;
        _rule = rule;
        List<double> masses = [];
        for (int at = 1; at < values.Length; at++)
        {
            double price = values[at] == values[at - 1] ? rule.AtMost(values[at]) : double.PositiveInfinity;
            if (double.IsFinite(price) && (masses.Count == 0 || masses[^1] != price))
                masses.Add(price);
        }

        _masses = [.. masses];
    }

    public int Count => _values.Length;

    /// <summary>The nearest allowed price at or above this one, or else the highest. Off sale stays so.</summary>
    public double Above(double price) => double.IsFinite(price) ? Math.Min(_rule.AtLeast(price), _rule.Highest) : price;

    /// <summary>The nearest allowed price at or below this one, or else the lowest. Off sale stays so.</summary>
    public double Below(double price) => double.IsFinite(price) ? _rule.AtMost(Math.Max(price, _rule.Lowest)) : price;

    /// <summary>The price that this share of the values reach; infinite if there are none.</summary>
    public double PriceAt(double share) =>
        Count == 0 ? double.PositiveInfinity : Below(_values[^(int)Math.Clamp(Math.Ceiling(share * Count), 1, Count)]);

    /// <summary>About the price that earns most from these values at this cost a unit; off sale where none earns anything.</summary>
    public double BestPriceAt(double cost)
    {
        IEnumerable<double> profitable = Rungs(RungsForBestPrice).Where(price => price > cost && CountReaching(price) > 0);
        return profitable.OrderByDescending(price => (price - cost) * CountReaching(price)).FirstOrDefault(double.PositiveInfinity);
    }

    /// <summary>
    /// Prices across the whole range: evenly by rank, ever closer to the top, every point mass if there are few, the lowest and off sale.
    /// </summary>
    public IEnumerable<double> Rungs(int count)
    {
        if (Count == 0)
            return [double.PositiveInfinity];
        IEnumerable<double> steps = Enumerable.Range(1, count).Select(step => (double)step / count);
        return steps
            .Concat(steps.Select(step => Math.Pow(Count + 1, -step)))
            .Select(PriceAt)
            .Concat(_masses.Length <= 2 * count ? _masses : [])
            .Append(_rule.Lowest)
            .Append(double.PositiveInfinity)
            .Distinct();
    }

    /// <summary>The nearest point mass at or above the price, or the nearest allowed price if there is none.</summary>
    public double SnapUp(double price)
    {
        int found = Array.BinarySearch(_masses, price);
        return found < 0 && ~found < _masses.Length ? _masses[~found] : Above(price);
    }

    public double SnapDown(double price)
    {
        int found = Array.BinarySearch(_masses, price);
        return found < 0 && ~found > 0 && double.IsFinite(price) ? _masses[~found - 1] : Below(price);
    }

    private int CountReaching(double price)
    {
        int below = 0;
        int reaching = Count;
        while (below < reaching)
        {
            int middle = (below + reaching) / 2;
            if (_values[middle] < price)
                below = middle + 1;
            else
                reaching = middle;
        }

        return Count - below;
    }
}
