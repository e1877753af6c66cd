using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>Post-rounds the buyers who have no cost shares, and then pre-rounds the others.</summary>
internal sealed class HybridComposer : RationingComposer
{
    public override string Name => "hybrid";

    public override string HowItSells =>
        "Post-rounded buyers are served first: each chooses from her offer, pays gamma times the price, "
        + "and keeps each unit with probability gamma, on average over the other buyers. "
        + "The others follow, and find each item on offer with probability at least gamma.";

    public override bool HasOwnOrder => true;

    public override bool PostRounds(BuyerKind kind) => kind.Buyer is IPostRoundable and not ICostShares;

    public override string? FindDuplication(CheckedMarket market)
    {
        int postRounded = market.Present.Count(PostRounds);
        if (postRounded == 0)
            return "it would pre-round every buyer, as pre-rounding does";
        if (postRounded == market.Present.Length)
            return "it would post-round every buyer, as post-rounding does";
        return null;
    }
}
