using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>Decides which items a buyer may have before her mechanism runs.</summary>
internal sealed class PreRoundingComposer : RationingComposer
{
    public override string Name => "pre-rounding";

    public override string HowItSells =>
        "Buyers are served one at a time. Each item is on offer with probability at least gamma and is otherwise held back, "
        + "which saves stock for those who come later.";

    protected override bool HasOneGamma => false;

    public override bool PostRounds(BuyerKind kind) => false;
}
