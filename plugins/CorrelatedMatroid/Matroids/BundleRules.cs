namespace ExAnte.Plugins.CorrelatedMatroid.Matroids;

/// <summary>A matroid together with the most units of each item: an integer polymatroid, on which greedy choice is optimal.</summary>
internal sealed class BundleRules(Matroid matroid, int[] demand)
{
    /// <summary>Scratch up to this length lives on the stack, so that selling allocates nothing.</summary>
    public const int MostOnStack = 2048;

    public Matroid Matroid => matroid;

    public ReadOnlySpan<int> Demand => demand;

    /// <summary>The most units of an item that any bundle has.</summary>
    public int MostOf(int item) => matroid.Add(new int[matroid.StateLength], item, demand[item]);

    public bool Allows(ReadOnlySpan<int> units)
    {
        Span<int> state = matroid.StateLength <= MostOnStack ? stackalloc int[matroid.StateLength] : new int[matroid.StateLength];
        for (int item = 0; item < units.Length; item++)
        {
            if (units[item] != 0 && (units[item] < 0 || units[item] > demand[item] || matroid.Add(state, item, units[item]) < units[item]))
                return false;
        }

        return true;
    }

    /// <summary>The value of the best allowed part of a bundle.</summary>
    public double Worth(ReadOnlySpan<double> values, ReadOnlySpan<int> units)
    {
        Span<int> best = units.Length <= MostOnStack ? stackalloc int[units.Length] : new int[units.Length];
        Choose(values, values, units, best);
        return Total(values, best);
    }

    /// <summary>Writes the allowed bundle of greatest weight among the available units.</summary>
    /// <remarks>An item of weight zero is taken. Of equal weights, the greater tie-break goes first.</remarks>
    public void Choose(ReadOnlySpan<double> weights, ReadOnlySpan<double> tieBreaks, ReadOnlySpan<int> available, Span<int> bundle)
    {
        Span<Candidate> candidates = demand.Length <= MostOnStack ? stackalloc Candidate[demand.Length] : new Candidate[demand.Length];
        int count = 0;
        for (int item = 0; item < demand.Length; item++)
        {
            bundle[item] = 0;
            if (weights[item] >= 0 && available[item] > 0)
                candidates[count++] = new(weights[item], tieBreaks[item], item);
        }

        candidates[..count].Sort();
        Span<int> state = matroid.StateLength <= MostOnStack ? stackalloc int[matroid.StateLength] : new int[matroid.StateLength];
        foreach (Candidate next in candidates[..count])
            bundle[next.Item] = matroid.Add(state, next.Item, Math.Min(available[next.Item], demand[next.Item]));
    }

    /// <summary>The sum over the units held, so that an infinite price of another item does no harm.</summary>
    public static double Total(ReadOnlySpan<double> perUnit, ReadOnlySpan<int> units)
    {
        double total = 0;
        for (int item = 0; item < units.Length; item++)
            total += units[item] > 0 ? perUnit[item] * units[item] : 0;
        return total;
    }

    private readonly record struct Candidate(double Weight, double TieBreak, int Item) : IComparable<Candidate>
    {
        public int CompareTo(Candidate other) =>
            Weight != other.Weight ? other.Weight.CompareTo(Weight)
            : TieBreak != other.TieBreak ? other.TieBreak.CompareTo(TieBreak)
            : Item - other.Item;
    }
}
