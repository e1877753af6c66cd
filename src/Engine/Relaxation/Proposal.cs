namespace ExAnte.Engine.Relaxation;

/// <summary>A rule that gives every buyer caps, so that a column need not store them.</summary>
internal sealed class Proposal
{
    /// <summary>She takes her best response to these prices of the items.</summary>
    public Proposal(SaleCosts costs, double[] prices) => (Prices, Charges) = (prices, costs.ChargesAt(prices));

    /// <summary>Each item's cap then moves its share of the way to her best response at the other prices.</summary>
    public Proposal(SaleCosts costs, double[] prices, double[] otherPrices, double[] shares)
        : this(costs, prices) => Blend = (costs.ChargesAt(otherPrices), Array.ConvertAll(costs.Market.ItemsAndProducts, Least(shares)));

    /// <summary>For each item.</summary>
    public double[] Prices { get; }

    /// <summary>For each item and product.</summary>
    public double[] Charges { get; }

    /// <summary>For each item and product.</summary>
    public (double[] Charges, double[] Shares)? Blend { get; }

    private static Converter<Item, double> Least(double[] shares) => item => item.Uses.Min(use => shares[use.Item]);
}
