using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>Runs a buyer's mechanism first, and then decides which of its units she keeps.</summary>
internal sealed class PostRoundingComposer : RationingComposer
{
    public override string Name => "post-rounding";

    public override string HowItSells =>
        "Buyers are served one at a time. Each chooses from her offer, pays gamma times the price, "
        + "and keeps each unit with probability gamma, on average over the other buyers.";

    public override bool PostRounds(BuyerKind kind) => true;
}
