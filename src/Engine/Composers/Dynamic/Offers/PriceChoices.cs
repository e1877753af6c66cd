using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Markets.Priors;
using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Engine.Composers.Dynamic.Offers;

/// <summary>The prices worth trying for one of a buyer's items.</summary>
internal sealed class PriceChoices
{
    private const int MostFewValues = 24,
        QuantileRungs = 112,
        LowRungs = 12,
        MostCurveRungs = 100,
        SampledValues = 2_000;

    private readonly IPrior _prior;

    private PriceChoices(BuyerKind kind, int local, IPrior prior)
    {
        Item item = kind.Buyer.Items[local];
        _prior = prior;
        Rule = item.PriceRule;
        Outlay = item.Forgone + (kind.CostsToServe?[local] ?? 0);
        Curve = prior.RevenueCurveUnder(Rule, kind.Budget);
        Highest = Curve.Count > 1 ? Curve[1].Price : 0;
        double[] masses = prior.PointMasses.Length <= MostFewValues ? prior.PointMasses.ToArray() : [];
        bool isFew = masses.Sum(value => prior.Survival(value) - prior.Survival(Math.BitIncrement(value))) > 1 - 1e-9;
        FewValues = isFew ? masses : [];
    }

    public PriceRule Rule { get; }

    /// <summary>What each unit sold takes off the objective, before the cost of the stock.</summary>
    public double Outlay { get; }

    /// <summary>What the item would earn if it were her only one.</summary>
    public PriceCurve Curve { get; }

    /// <summary>No higher price is tried. Her model says by its curves whether she can be asked more than her budget.</summary>
    public double Highest { get; }

    /// <summary>Her values where they are few; otherwise empty.</summary>
    public double[] FewValues { get; }

    /// <summary>Allowed prices in rising order, close together where her values are.</summary>
    public double[] Rungs => field ??= BuildRungs();

    /// <summary>Where her values are not independent, each item's prior is estimated from draws. Only the search relies on it.</summary>
    public static PriceChoices[] Of(BuyerKind kind)
    {
        int width = kind.Items.Length;
        if (kind.Buyer.Values is IndependentValues independent)
            return [.. independent.Priors.ToArray().Select((prior, local) => new PriceChoices(kind, local, prior))];
        double[] rows = new ValueDraws().Draw(kind, kind.Buyer.Values, SampledValues, new RandomSource(1)).ToArray();
        IPrior Marginal(int local) => new Prior(new DiscreteDistribution([.. rows.Where((_, at) => at % width == local)]), 0);
        return [.. Enumerable.Range(0, width).Select(local => new PriceChoices(kind, local, Marginal(local)))];
    }

    /// <summary>The best price at a cost of the stock, if it were her only item.</summary>
    public PricePoint Alone(double cost) => Curve[Curve.BestVertex(cost + Outlay)];

    /// <summary>The width of the range that holds nearly all her values, and its top.</summary>
    public (double Width, double Top) Spread()
    {
        double top = _prior.PriceAt(0.02);
        double width = top - _prior.PriceAt(0.98);
        return (width > 0 ? width : Math.Max(Highest, double.Epsilon), top);
    }

    private double[] BuildRungs()
    {
        List<double> prices = [.. FewValues];
        for (int rung = 1; rung <= QuantileRungs && FewValues.Length == 0; rung++)
            prices.Add(_prior.PriceAt(Math.Min(0.999, Math.Pow((double)rung / QuantileRungs, 2.5))));

        // A price below all her values can still draw her away from a rival item.
        double least = FewValues.Length > 0 ? Highest : prices[^1];
        int lowRungs = FewValues.Length > 0 ? 3 * LowRungs : LowRungs;
        for (int rung = 1; rung < lowRungs; rung++)
            prices.Add(least * Math.Sqrt((double)rung / lowRungs));
        for (int vertex = 1; vertex < Curve.Count && (vertex == 1 || Curve.Count <= MostCurveRungs); vertex++)
            prices.Add(Curve[vertex].Price);
        return [.. prices.Select(Rule.AtMost).Where(price => price > 0 && price <= Highest).Distinct().Order()];
    }
}
