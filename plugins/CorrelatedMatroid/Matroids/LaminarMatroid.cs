namespace ExAnte.Plugins.CorrelatedMatroid.Matroids;

/// <summary>
/// Limits on groups that are nested or disjoint. Uniform and partition matroids are special cases, and so is no limit at all.
/// </summary>
internal sealed class LaminarMatroid : Matroid
{
    private readonly RankLimit[] _groups;
    private readonly int[][] _groupsOf;

    public LaminarMatroid(int itemCount, params RankLimit[] groups)
    {
        _groups = groups;
        ILookup<int, int> memberships = groups
            .SelectMany((group, at) => group.Items.Select(item => (item, at)))
            .ToLookup(pair => pair.item, pair => pair.at);
        _groupsOf = [.. Enumerable.Range(0, itemCount).Select(item => memberships[item].ToArray())];
    }

    /// <summary>The units held in each group.</summary>
    public override int StateLength => _groups.Length;

    public override int Add(Span<int> state, int item, int units)
    {
        foreach (int group in _groupsOf[item])
            units = Math.Min(units, _groups[group].Units - state[group]);
        foreach (int group in _groupsOf[item])
            state[group] += units;
        return units;
    }

    public override List<RankLimit> Exceeded(ReadOnlySpan<double> load, double scale, double tolerance)
    {
        List<RankLimit> exceeded = [];
        foreach (RankLimit group in _groups)
        {
            if (group.Sum(load) > (scale * group.Units) + tolerance)
                exceeded.Add(group);
        }

        return exceeded;
    }
}
