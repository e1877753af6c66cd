using ExAnte.Engine.Common;

namespace ExAnte.Engine.Markets.Priors;

/// <summary>Builds a curve on a grid of prices, adding prices only where those left out could still matter.</summary>
/// <remarks>
/// The result is certified: at any cap x, no allowed price earns more than (1 + shortfall) times the curve at x +
/// <see cref="CapShift"/>. The shift lets the grid end, since no share of the curve covers an unbounded tail at cap 0.
/// </remarks>
internal static class CurveRefiner
{
    public const double CapShift = 1e-14;

    private const int MostPieces = 8;
    private const int MostPrices = 4_000_000;
    private const double GreatestPrice = 1e100;

    public static PriceCurve Build(IPricePoints source, PriceRule rule, double allowedShortfall)
    {
        // Each price, in increasing order, with whether the gap above it is settled. The curve only rises, so a settled gap stays so.
        List<(PricePoint Point, bool Settled)> grid = [.. FirstPrices(source, rule).Select(price => (source.At(price), false))];
        double shortfall = 0;
        while (true)
        {
            PriceCurve curve = Closure(grid, 0);
            List<(PricePoint, bool)> finer = new(2 * grid.Count);
            for (int at = 0; at < grid.Count; at++)
            {
                var (point, settled) = grid[at];
                PricePoint next = at + 1 < grid.Count ? grid[at + 1].Point : PricePoint.NoOffer;
                double excess = settled ? 0 : ExcessAbove(point, next, source, rule, curve);
                double[] added = excess <= allowedShortfall ? [] : PricesAbove(point.Price, next.Price, rule, excess / allowedShortfall);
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
        if (value <= reached)
            return 0;
        return value > reached ? (value / reached) - 1 : double.PositiveInfinity;
    }

    /// <summary>With the allowed price on each side of a landmark, a gap that holds a landmark holds no allowed price.</summary>
    private static IEnumerable<double> FirstPrices(IPricePoints source, PriceRule rule) =>
        source
            .Landmarks.Where(double.IsFinite)
            .SelectMany(price => new[] { rule.AtMost(price), rule.AtLeast(price) })
            .Where(double.IsFinite)
            .Distinct()
            .Order();

    private static double ExcessAbove(PricePoint point, PricePoint next, IPricePoints source, PriceRule rule, PriceCurve curve)
    {
        if (!rule.IsFree && NextAllowed(point.Price, rule) >= next.Price)
            return 0;
        return double.IsFinite(next.Price) ? source.ExcessBetween(point, next, curve) : Excess(0, source.TailValue(point.Price), curve);
    }

    /// <summary>Allowed prices that split a gap, in increasing order. The last gap ends at infinity.</summary>
    private static double[] PricesAbove(double low, double high, PriceRule rule, double overshoot)
    {
        List<double> prices = [];
        foreach (double wanted in double.IsFinite(high) ? Between(low, high, overshoot) : Beyond(low))
        {
            double price = rule.AtMost(wanted);
            if (price > (prices.Count > 0 ? prices[^1] : low) && price < high)
                prices.Add(price);
        }

        if (prices.Count == 0 && rule.Step > 0 && NextAllowed(low, rule) > low && low < GreatestPrice)
            prices.Add(NextAllowed(low, rule));
        return [.. prices];
    }

    private static double NextAllowed(double price, PriceRule rule) => rule.AtLeast(Math.BitIncrement(price));

    private static double[] Beyond(double price) => price < GreatestPrice ? [2 * price, 4 * price, 8 * price] : [];

    private static double[] Between(double low, double high, double overshoot)
    {
        // The excess falls with the square of the gap.
        int pieces = (int)Math.Clamp(Math.Ceiling(Math.Sqrt(overshoot)), 2, MostPieces);
        bool geometric = low > 0 && high > 4 * low;
        double[] prices = new double[pieces - 1];
        for (int piece = 1; piece < pieces; piece++)
        {
            double share = (double)piece / pieces;
            prices[piece - 1] = geometric ? Math.Pow(low, 1 - share) * Math.Pow(high, share) : low + ((high - low) * share);
        }

        return prices;
    }

    private static PriceCurve Closure(List<(PricePoint Point, bool Settled)> grid, double shortfall)
    {
        var points = new PricePoint[grid.Count];
        for (int at = 0; at < points.Length; at++)
            points[at] = grid[^(at + 1)].Point;
        return new PriceCurve(points, shortfall);
    }
}
