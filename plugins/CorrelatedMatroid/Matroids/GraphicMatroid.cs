namespace ExAnte.Plugins.CorrelatedMatroid.Matroids;

/// <summary>Items are edges, and a bundle has no cycle. Two units of one edge are a cycle.</summary>
/// <param name="ends">The two nodes of each item.</param>
/// <param name="nodeCount">The number of nodes.</param>
internal sealed class GraphicMatroid(int[][] ends, int nodeCount) : Matroid
{
    // A forest has one edge fewer than the nodes that it touches.
    private readonly SlotNetwork _network = new(ends, nodeCount, spare: 1);

    /// <summary>Each node's parent plus one, in a union-find forest.</summary>
    public override int StateLength => nodeCount;

    public override int Add(Span<int> state, int item, int units)
    {
        int from = Root(state, ends[item][0]),
            to = Root(state, ends[item][1]);
        if (units == 0 || from == to)
            return 0;
        state[from] = to + 1;
        return 1;
    }

    public override List<RankLimit> Exceeded(ReadOnlySpan<double> load, double scale, double tolerance) =>
        _network.Exceeded(load, scale, tolerance);

    private static int Root(Span<int> parents, int node)
    {
        while (parents[node] > 0)
        {
            int parent = parents[node] - 1;
            if (parents[parent] > 0)
                parents[node] = parents[parent];
            node = parent;
        }

        return node;
    }
}
