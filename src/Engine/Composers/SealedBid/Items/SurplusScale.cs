namespace ExAnte.Engine.Composers.SealedBid.Items;

/// <summary>Scores a bid by the welfare that it adds, which makes the item rule the VCG auction.</summary>
internal sealed class SurplusScale(double cost) : BidScale
{
    public override double Score(double bid) => bid - cost;

    public override double LeastBid(double rivalScore, bool winsTie) => rivalScore + cost;
}
