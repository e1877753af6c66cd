using ExAnte.Engine.Common;

namespace ExAnte.Engine.Markets.Priors;

/// <summary>Builds a curve on a grid of prices, adding prices only where those left out could still matter.</summary>
/// <remarks>
/// The result is certified: at any cap x, no price earns more than (1 + shortfall) times the curve at x + <see cref="CapShift"/>.
/// The shift is what lets the grid end, since no share of the curve covers an unbounded tail at cap 0.
/// </remarks>
internal static class CurveRefiner
{
    public const double CapShift = 1e-14;

    private const int MostPieces = 8;
    private const int MostPrices = 4_000_000;
    private const double GreatestPrice = 1e100;

    public static PriceCurve Build(IPricePoints source, double allowedShortfall)
    {
        // Each price, in increasing order, with whether the gap above it is settled. The curve only rises, so a settled gap stays so.
        List<(PricePoint Point, bool Settled)> grid =
        [
            .. source.Landmarks.Where(double.IsFinite).Distinct().Order().Select(price => (source.At(price), false)),
        ];
        double shortfall = 0;
        while (true)
        {
            PriceCurve curve = Closure(grid, 0);
            List<(PricePoint, bool)> finer = new(2 * grid.Count);
            for (int at = 0; at < grid.Count; at++)
            {
                var (point, settled) = grid[at];
                bool isLast = at == grid.Count - 1;
                double excess =
                    settled ? 0
                    : isLast ? Excess(0, source.TailValue(point.Price), curve)
                    : source.ExcessBetween(point, grid[at + 1].Point, curve);
                double[] added =
                    excess <= allowedShortfall ? []
                    : isLast ? Beyond(point.Price)
                    : Between(point.Price, grid[at + 1].Point.Price, excess / allowedShortfall);
                if (added.Length == 0)
                    shortfall = Math.Max(shortfall, excess);
                finer.Add((point, added.Length == 0));
                foreach (double price in added)
                    finer.Add((source.At(price), false));
            }

            if (finer.Count > MostPrices || !(shortfall <= allowedShortfall))
                throw new RefusalException(
                    FailureKind.BadInput,
                    "a prior is too extreme to price within the tolerance. Use milder parameters or a larger tolerance."
                );
            if (finer.Count == grid.Count)
                return Closure(grid, shortfall);
            grid = finer;
        }
    }

    /// <summary>The share by which a point lies above the shifted curve. A value that is no number counts as infinitely far.</summary>
    public static double Excess(double saleChance, double value, PriceCurve curve)
    {
        double reached = curve.ValueAt(saleChance + CapShift);
        return value <= reached ? 0
            : value > reached ? (value / reached) - 1
            : double.PositiveInfinity;
    }

    private static double[] Beyond(double price) => price > 0 && price < GreatestPrice ? [2 * price, 4 * price, 8 * price] : [];

    private static double[] Between(double low, double high, double overshoot)
    {
        // The excess falls with the square of the gap.
        int pieces = (int)Math.Clamp(Math.Ceiling(Math.Sqrt(overshoot)), 2, MostPieces);
        bool geometric = low > 0 && high > 4 * low;
        List<double> prices = [];
        for (int piece = 1; piece < pieces; piece++)
        {
            double share = (double)piece / pieces;
            double price = geometric ? Math.Pow(low, 1 - share) * Math.Pow(high, share) : low + ((high - low) * share);
            if (price > (prices.Count > 0 ? prices[^1] : low) && price < high)
                prices.Add(price);
        }

        return [.. prices];
    }

    private static PriceCurve Closure(List<(PricePoint Point, bool Settled)> grid, double shortfall)
    {
        var points = new PricePoint[grid.Count];
        for (int at = 0; at < points.Length; at++)
            points[at] = grid[^(at + 1)].Point;
        return new PriceCurve(points, shortfall);
    }
}
