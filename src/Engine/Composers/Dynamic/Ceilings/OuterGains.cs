using ExAnte.Engine.Composers.Dynamic.Offers;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Ceilings;

/// <summary>For a buyer who spans blocks: the most that each of her items can bring beyond its cost, each taken alone.</summary>
/// <remarks>
/// If she takes one item at most, any toll may be charged to each sale and paid back once for her visit. That only raises the limit.
/// </remarks>
internal sealed class OuterGains
{
    private const int Halvings = 40;

    private readonly Responses? _responses;
    private readonly PriceChoices[] _choices = [];

    /// <summary>For a buyer of one item.</summary>
    public OuterGains(Responses outer) => _responses = outer;

    /// <summary>For a buyer of several, whose values are independent.</summary>
    public OuterGains(PricedBuyer buyer, double[] usualCosts)
    {
        _choices = buyer.Choices;
        double Sales(double toll) => _choices.Select((choices, item) => choices.Alone(usualCosts[item] + toll).SaleChance).Sum();
        if (Sales(0) <= 1 || !buyer.Kind.TakesOneAtMost)
            return;

        // The best toll is about the one at which she is expected to take exactly one item.
        double high = _choices.Max(choices => choices.Highest);
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (Toll + high) / 2;
            if (Sales(middle) > 1)
                Toll = middle;
            else
                high = middle;
        }
    }

    public double Toll { get; }

    /// <summary>The limit at a cost, and the sale chance that reaches it.</summary>
    public (double Gain, double Chance) At(int item, double cost)
    {
        if (cost >= IResponder.Prohibitive)
            return (0, 0);
        if (_responses is not null)
            return _responses.GainFromOne(cost);
        PriceCurve curve = _choices[item].Curve;
        double whole = cost + Toll + _choices[item].Outlay;
        PricePoint best = curve[curve.BestVertex(whole / (1 + curve.Shortfall))];
        return (((1 + curve.Shortfall) * best.Value) - (whole * best.SaleChance), best.SaleChance);
    }
}
