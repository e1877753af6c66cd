using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Relaxation;

/// <summary>The supply that a relaxation shares out: the market's, or that with a little more of one item.</summary>
/// <param name="Market">The market.</param>
/// <param name="Raised">The item of which there is more, if any.</param>
/// <param name="Extra">How many more units.</param>
internal sealed record Stock(CheckedMarket Market, int Raised = -1, double Extra = 0)
{
    public double this[int item] => Market.Supplies[item] + ExtraOf(item);

    public double ExtraOf(int item) => item == Raised ? Extra : 0;
}
