namespace ExAnte;

/// <summary>
/// The most that posted prices for one item can earn within each cap: the rising part of the concave closure of their points.
/// </summary>
public sealed class PriceCurve
{
    /// <summary>The slope up to a last vertex that earns the same as the one before. Only stock that costs nothing is worth it.</summary>
    internal const double TieSlope = 1e-250;

    // A coin this one-sided is rounding noise from the solver.
    private const double NegligibleChance = 1e-9;

    // Up to this many vertices, counting is faster than bisecting, as it has no branch to mispredict.
    private const int FewVertices = 8;

    // From the second vertex on. A market can hold millions of curves, and the first is the same in all.
    private readonly (PricePoint Point, double Slope)[] _vertices;

    /// <summary>Takes the closure of the points that a seller may choose among. Not offering the item is always a choice.</summary>
    public PriceCurve(IEnumerable<PricePoint> points)
        : this(points.OrderBy(point => point.SaleChance).ToArray(), 0) { }

    /// <summary>Takes points in increasing order of sale chance, and overwrites them.</summary>
    internal PriceCurve(Span<PricePoint> points, double shortfall)
    {
        Shortfall = shortfall;
        int kept = 0;
        foreach (PricePoint point in points)
        {
            if (!(point.SaleChance > 0 && point.Value > (kept > 0 ? points[kept - 1].Value : 0)))
                continue;
            while (kept > 0 && Rise(kept > 1 ? points[kept - 2] : PricePoint.NoOffer, points[kept - 1]) <= Rise(points[kept - 1], point))
                kept--;
            points[kept++] = point;
        }

        _vertices = new (PricePoint, double)[kept];
        for (int at = 0; at < kept; at++)
            _vertices[at] = (points[at], Rise(this[at], points[at]));
    }

    private PriceCurve((PricePoint, double)[] vertices, double shortfall) => (_vertices, Shortfall) = (vertices, shortfall);

    /// <summary>The number of vertices, counting the first, which is <see cref="PricePoint.NoOffer"/>.</summary>
    public int Count => _vertices.Length + 1;

    /// <summary>How far a curve through a grid of prices may lie below the true one; see <see cref="IDirectBuyer.Shortfall"/>.</summary>
    public double Shortfall { get; }

    /// <summary>A vertex. Sale chance rises with its number, and value never falls.</summary>
    public PricePoint this[int vertex] => vertex == 0 ? PricePoint.NoOffer : _vertices[vertex - 1].Point;

    /// <summary>The value gained for each unit of sale chance on the way to a vertex. It falls as the number rises.</summary>
    public double SlopeTo(int vertex) => vertex == 0 ? double.PositiveInfinity : _vertices[vertex - 1].Slope;

    /// <summary>The first vertex with the greatest value less cost times sale chance.</summary>
    /// <remarks>At a cost of zero, a price within her budget wins a tie with one at which she pays for a chance.</remarks>
    public int BestVertex(double cost)
    {
        var vertices = _vertices;
        int low = 0,
            high = vertices.Length;
        while (high - low > FewVertices)
        {
            int middle = (low + high) >> 1;
            (low, high) = vertices[middle].Slope > cost ? (middle + 1, high) : (low, middle);
        }

        int best = low;
        for (int at = low; at < high; at++)
            best += vertices[at].Slope > cost ? 1 : 0;
        return best;
    }

    /// <summary>The most that can be earned within a cap.</summary>
    public double ValueAt(double cap)
    {
        int vertex = LastVertexWithin(cap);
        PricePoint point = this[vertex];
        return vertex + 1 < Count ? point.Value + (SlopeTo(vertex + 1) * (cap - point.SaleChance)) : point.Value;
    }

    /// <summary>The one or two prices that earn <see cref="ValueAt"/> within a cap.</summary>
    public PriceMix MixAt(double cap)
    {
        int vertex = LastVertexWithin(cap);
        PricePoint dear = this[vertex];
        if (vertex + 1 == Count || cap <= dear.SaleChance * (1 + NegligibleChance))
            return new(dear, dear, 0);
        PricePoint cheap = this[vertex + 1];
        double cheapChance = (cap - dear.SaleChance) / (cheap.SaleChance - dear.SaleChance);
        return cap >= cheap.SaleChance * (1 - 1e-14) ? new(cheap, cheap, 0) : new(dear, cheap, cheapChance);
    }

    /// <summary>This curve, ending in a price that sells more often than its last one and earns the same.</summary>
    internal PriceCurve EndingIn(double price, double saleChance) =>
        new([.. _vertices, (new(price, saleChance, _vertices[^1].Point.Value), TieSlope)], Shortfall);

    private static double Rise(PricePoint from, PricePoint to) => (to.Value - from.Value) / (to.SaleChance - from.SaleChance);

    private int LastVertexWithin(double cap)
    {
        int low = 0,
            high = Count;
        while (high - low > 1)
        {
            int middle = (low + high) >> 1;
            (low, high) = _vertices[middle - 1].Point.SaleChance <= cap ? (middle, high) : (low, middle);
        }

        return low;
    }
}
