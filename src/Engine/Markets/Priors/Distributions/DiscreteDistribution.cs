namespace ExAnte.Engine.Markets.Priors.Distributions;

/// <summary>Finitely many values: a plain number, a discrete prior, or a column of data.</summary>
internal sealed class DiscreteDistribution : Distribution
{
    private const int MostOnStack = 64;

    // One array, since a market can hold millions of these: the values in increasing order, then the survival at each.
    private readonly double[] _table;
    private AliasTable? _alias;
    private double[]? _partialMeans;

    /// <summary>
    /// Takes values in any order. Weights need not sum to 1, and none at all means equally likely. At least one weight is above zero.
    /// </summary>
    public DiscreteDistribution(ReadOnlySpan<double> values, ReadOnlySpan<double> weights = default)
    {
        Span<double> sorted = values.Length <= MostOnStack ? stackalloc double[values.Length] : new double[values.Length];
        Span<double> mass = values.Length <= MostOnStack ? stackalloc double[values.Length] : new double[values.Length];
        bool inOrder = true;
        for (int at = 0; at < values.Length; at++)
        {
            (sorted[at], mass[at]) = (values[at] > 0 ? values[at] : 0, weights.IsEmpty ? 1 : weights[at]);
            inOrder &= at == 0 || sorted[at - 1] <= sorted[at];
        }

        if (!inOrder)
            sorted.Sort(mass);
        int count = 0;
        for (int at = 0; at < sorted.Length; at++)
        {
            if (count > 0 && sorted[count - 1] == sorted[at])
                mass[count - 1] += mass[at];
            else if (mass[at] > 0)
                (sorted[count], mass[count++]) = (sorted[at], mass[at]);
        }

        _table = new double[2 * count];
        sorted[..count].CopyTo(_table);
        double total = 0;
        for (int at = count - 1; at >= 0; at--)
            _table[count + at] = total += mass[at];
        for (int at = 0; at < count; at++)
            _table[count + at] /= total;
    }

    public override ReadOnlySpan<double> PointMasses => _table.AsSpan(0, Count);

    public override IEnumerable<double> Landmarks => _table.Take(Count);

    private int Count => _table.Length / 2;

    /// <summary>The survival at one of the point masses, or zero past the last.</summary>
    public double SurvivalAt(int point) => point < Count ? _table[Count + point] : 0;

    public override double Survival(double price) => SurvivalAt(FirstAtLeast(price));

    public override double SurvivalAbove(double price) => Survival(Math.BitIncrement(price));

    public override double PartialMean(double price) => (_partialMeans ??= PartialMeans())[FirstAtLeast(price)];

    public override (double Least, double Most) DensityRange(double low, double high) => (0, 0);

    public override void Draw(RandomSource random, Span<double> values)
    {
        AliasTable alias = _alias ??= new AliasTable([.. Enumerable.Range(0, Count).Select(MassAt)]);
        alias.Draw(random, _table, values);
    }

    private double MassAt(int point) => SurvivalAt(point) - SurvivalAt(point + 1);

    private int FirstAtLeast(double price)
    {
        int found = PointMasses.BinarySearch(price);
        return found >= 0 ? found : ~found;
    }

    private double[] PartialMeans()
    {
        double[] means = new double[Count + 1];
        for (int point = Count - 1; point >= 0; point--)
            means[point] = means[point + 1] + (_table[point] * MassAt(point));
        return means;
    }
}
