namespace ExAnte.Tests.Plugins;

public sealed class OwnPriorTests
{
    [Fact]
    public void A_prior_with_only_the_members_of_contract_1_0_gives_its_curves_where_any_price_is_allowed()
    {
        IPrior prior = new AlwaysTen();
        Assert.Equal(10 - 3, prior.RevenueCurveUnder(PriceRule.Free, unitCost: 3).ValueAt(1));
        Assert.Equal(10, prior.WelfareCurveUnder(PriceRule.Free).ValueAt(1));
        Assert.Throws<NotSupportedException>(() => prior.RevenueCurveUnder(new PriceRule(3, 0, 100)));
    }

    private sealed class AlwaysTen : IPrior
    {
        public ReadOnlySpan<double> PointMasses => [10];

        public double Survival(double price) => price <= 10 ? 1 : 0;

        public double PriceAt(double survival) => 10;

        public void Draw(RandomSource random, Span<double> values) => values.Fill(10);

        public PriceCurve RevenueCurve(double budget, double unitCost) => new([new PricePoint(10, 1, 10 - unitCost)]);

        public PriceCurve WelfareCurve() => new([new PricePoint(10, 1, 10)]);
    }
}
