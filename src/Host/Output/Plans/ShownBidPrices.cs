using ExAnte.Engine.Composers;
using ExAnte.Engine.Selling;

namespace ExAnte.Host.Output.Plans;

/// <summary>The bid prices that a plan shows, with the other items at a typical stock. An instance belongs to one thread.</summary>
internal sealed class ShownBidPrices(SequentialPlan plan)
{
    private readonly TypicalStock _typical = new(plan);
    private readonly int[] _stock = new int[plan.Market.Items.Count];
    private Turn? _stockedFor;

    public double? At(Turn turn, int item, int unitsLeft)
    {
        if (_stockedFor != turn)
            _typical.At(turn).CopyTo(_stock);
        _stockedFor = turn;

        int typical = _stock[item];
        _stock[item] = unitsLeft;
        double? bidPrice = plan.BidPrice(turn, item, _stock);
        _stock[item] = typical;
        return bidPrice;
    }

    public string Text(Turn turn, int item, int unitsLeft) => BidPrices.Shown(plan, At(turn, item, unitsLeft));
}
