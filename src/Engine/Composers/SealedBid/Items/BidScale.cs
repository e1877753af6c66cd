namespace ExAnte.Engine.Composers.SealedBid.Items;

/// <summary>Turns one buyer's bid for one item into a score, which never falls as the bid rises. Only a score above zero can win.</summary>
internal abstract class BidScale
{
    public abstract double Score(double bid);

    /// <summary>The least bid that beats a rival's score; infinite where none does.</summary>
    public abstract double LeastBid(double rivalScore, bool winsTie);

    public double Reserve => LeastBid(0, winsTie: false);
}
