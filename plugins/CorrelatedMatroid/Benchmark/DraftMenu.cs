namespace ExAnte.Plugins.CorrelatedMatroid.Benchmark;

/// <summary>Each type's expected units and payment in a solution of the program, with the solver's noise still in them.</summary>
internal sealed class DraftMenu
{
    private readonly TypeTable _types;

    public DraftMenu(TypeTable types, double[][] units, double[] payments)
    {
        (_types, Units, Payments) = (types, units, payments);
        Largest = [.. Enumerable.Range(0, types.Items.Count).Select(item => units.Max(lottery => lottery[item]))];
        Stakes = [.. Enumerable.Range(0, types.Count).Select(type => Dot(types.Values(type), Largest))];
    }

    public double[][] Units { get; }

    public double[] Payments { get; }

    /// <summary>The most that any type receives of each item. Where buyers far outnumber units, all of these are tiny.</summary>
    public double[] Largest { get; }

    /// <summary>What the largest units are worth to each type: the scale against which her gain from a lie is noise or not.</summary>
    public double[] Stakes { get; }

    public static double Dot(ReadOnlySpan<double> values, ReadOnlySpan<double> units)
    {
        double sum = 0;
        for (int item = 0; item < values.Length; item++)
            sum += values[item] * units[item];
        return sum;
    }

    public double Utility(int type, int claimed) => Dot(_types.Values(type), Units[claimed]) - Payments[claimed];
}
