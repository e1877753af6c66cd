namespace ExAnte.Plugins.CorrelatedMatroid.Matroids;

/// <summary>No independent bundle has more than so many units of these items together.</summary>
internal sealed record RankLimit(int[] Items, int Units)
{
    public double Sum(ReadOnlySpan<double> load)
    {
        double sum = 0;
        foreach (int item in Items)
            sum += load[item];
        return sum;
    }
}
