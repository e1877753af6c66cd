namespace ExAnte.Engine.Composers.SealedBid.Items;

/// <summary>A bid has the score of the highest rung that it reaches.</summary>
/// <param name="bids">The bid at each rung, rising.</param>
/// <param name="scores">The score at each rung, above zero and rising.</param>
internal sealed class ScoreLadder(double[] bids, double[] scores) : BidScale
{
    public double[] Bids => bids;

    public double[] Scores => scores;

    /// <summary>Scores by the ironed virtual value, which is the slope of the concave revenue curve.</summary>
    public static ScoreLadder Of(PriceCurve revenue)
    {
        List<(double Bid, double Score)> rungs = [];
        for (int vertex = revenue.Count - 1; vertex > 0; vertex--)
        {
            // Rounding can leave two neighbouring vertices out of order, and truthfulness needs a ladder that rises.
            var (bid, score) = (revenue[vertex].Price, revenue.SlopeTo(vertex));
            if (double.IsFinite(score) && (rungs.Count == 0 ? score > 0 : bid > rungs[^1].Bid && score > rungs[^1].Score))
                rungs.Add((bid, score));
        }

        return new([.. rungs.Select(rung => rung.Bid)], [.. rungs.Select(rung => rung.Score)]);
    }

    public override double Score(double bid) => bids.Length == 0 || bid < bids[0] ? 0 : scores[CountUpTo(bids, bid) - 1];

    public override double LeastBid(double rivalScore, bool winsTie)
    {
        int rung = CountUpTo(scores, winsTie ? Math.BitDecrement(rivalScore) : rivalScore);
        return rung < bids.Length ? bids[rung] : double.PositiveInfinity;
    }

    /// <summary>A binary search with no branch to mispredict.</summary>
    private static int CountUpTo(double[] rising, double limit)
    {
        if (rising.Length == 0)
            return 0;
        int low = 0;
        for (int left = rising.Length; left > 1; left -= left >> 1)
            low += (left >> 1) & -(rising[low + (left >> 1)] <= limit ? 1 : 0);
        return low + (rising[low] <= limit ? 1 : 0);
    }
}
