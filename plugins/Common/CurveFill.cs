namespace ExAnte.Plugins.Common;

/// <summary>The fractional knapsack over the segments of concave curves.</summary>
internal static class CurveFill
{
    /// <summary>
    /// Takes segments of positive merit, the best first, until the resource runs out, and writes each item's sale chance.
    /// Equal merits go to the earlier item, always, since cost shares are cross-monotonic only under one fixed order.
    /// </summary>
    /// <param name="curves">One for each item.</param>
    /// <param name="rule">Ranks the segments.</param>
    /// <param name="resource">How much there is.</param>
    /// <param name="chances">On entry, each item's cap.</param>
    public static void Fill<TRule>(PriceCurve[] curves, TRule rule, double resource, Span<double> chances)
        where TRule : IFillRule, allows ref struct
    {
        Span<int> reached = curves.Length <= Scratch.MostOnStack ? stackalloc int[curves.Length] : new int[curves.Length];
        double used = LoadAbove(0, curves, rule, chances, reached, out int allSegments);
        if (used > resource)
        {
            used = LoadAbove(SkipAhead(curves, rule, resource, chances, reached, allSegments), curves, rule, chances, reached, out _);
            while (NextSegment(curves, rule, chances, reached) is >= 0 and int item)
            {
                PricePoint from = curves[item][reached[item]],
                    to = Within(curves[item], reached[item] + 1, chances[item]);
                double load = rule.Load(to) - rule.Load(from);
                reached[item]++;
                if (used + load >= resource)
                {
                    chances[item] = from.SaleChance + ((to.SaleChance - from.SaleChance) * (load > 0 ? (resource - used) / load : 0));
                    break;
                }

                used += load;
            }
        }

        for (int item = 0; item < curves.Length; item++)
            chances[item] = Math.Min(chances[item], curves[item][reached[item]].SaleChance);
    }

    /// <summary>A merit above which everything fits, close enough to the end that few segments remain to take one by one.</summary>
    private static double SkipAhead<TRule>(
        PriceCurve[] curves,
        TRule rule,
        double resource,
        ReadOnlySpan<double> caps,
        Span<int> reached,
        int allSegments
    )
        where TRule : IFillRule, allows ref struct
    {
        // Bisecting the bits of the merit works at any scale of money.
        long low = 0,
            high = BitConverter.DoubleToInt64Bits(double.PositiveInfinity);
        for (int tooMany = allSegments, fitting = 0; tooMany - fitting > 32 && high - low > 1;)
        {
            long middle = low + ((high - low) / 2);
            if (LoadAbove(BitConverter.Int64BitsToDouble(middle), curves, rule, caps, reached, out int segments) > resource)
                (low, tooMany) = (middle, segments);
            else
                (high, fitting) = (middle, segments);
        }

        return BitConverter.Int64BitsToDouble(high);
    }

    private static double LoadAbove<TRule>(
        double merit,
        PriceCurve[] curves,
        TRule rule,
        ReadOnlySpan<double> caps,
        Span<int> reached,
        out int segments
    )
        where TRule : IFillRule, allows ref struct
    {
        double load = segments = 0;
        for (int item = 0; item < curves.Length; item++)
        {
            segments += reached[item] = caps[item] > 0 ? curves[item].BestVertex(rule.SlopeOf(item, merit)) : 0;
            load += rule.Load(Within(curves[item], reached[item], caps[item]));
        }

        return load;
    }

    private static int NextSegment<TRule>(PriceCurve[] curves, TRule rule, ReadOnlySpan<double> caps, ReadOnlySpan<int> reached)
        where TRule : IFillRule, allows ref struct
    {
        (int Item, double Merit) best = (-1, 0);
        for (int item = 0; item < curves.Length; item++)
        {
            if (
                reached[item] + 1 < curves[item].Count
                && curves[item][reached[item]].SaleChance < caps[item]
                && rule.Merit(item, curves[item].SlopeTo(reached[item] + 1)) is var merit
                && merit > best.Merit
            )
            {
                best = (item, merit);
            }
        }

        return best.Item;
    }

    private static PricePoint Within(PriceCurve curve, int vertex, double cap) =>
        curve[vertex].SaleChance <= cap ? curve[vertex] : new PricePoint(double.NaN, cap, curve.ValueAt(cap));
}
