using ExAnte.Engine.Markets.Priors;
using ExAnte.Engine.Markets.Priors.Distributions;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Priors;

public sealed class CurveTests
{
    private const double Shortfall = 1e-3;

    [Theory]
    [MemberData(nameof(DistributionTests.Names), MemberType = typeof(DistributionTests))]
    public void No_price_on_a_fine_grid_beats_a_curve_by_more_than_its_shortfall(string name)
    {
        var (law, typical, _, _) = DistributionTests.Laws[name];
        Prior prior = new(law, Shortfall);
        double[] prices = [.. Enumerable.Range(-4_000, 14_000).Select(step => typical * Math.Exp(step / 1000.0))];
        foreach (var (budget, cost) in ((double, double)[])[(double.PositiveInfinity, 0), (typical / 2, 0), (typical, typical / 4)])
        {
            double Chance(double price) => law.Survival(price) * Math.Min(1, budget / price);
            Covers(prior.RevenueCurve(budget, cost), prices.Select(price => (Chance(price), Chance(price) * (price - cost))));
        }

        Covers(prior.WelfareCurve(), prices.Select(price => (law.Survival(price), law.PartialMean(price))));
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1)]
    [InlineData(1e12)]
    public void Curves_have_their_closed_forms_at_any_scale(double scale)
    {
        foreach (double cap in (double[])[1e-7, 0.01, 0.3])
        {
            Close.To(
                scale * cap * (1 - cap),
                new Prior(new UniformDistribution(0, scale), Shortfall).RevenueCurve().ValueAt(cap),
                Shortfall
            );
            Close.To(
                scale * cap * (1 - (cap / 2)),
                new Prior(new UniformDistribution(0, scale), Shortfall).WelfareCurve().ValueAt(cap),
                Shortfall
            );
            Close.To(
                -scale * cap * Math.Log(cap),
                new Prior(new ExponentialDistribution(scale), Shortfall).RevenueCurve().ValueAt(cap),
                Shortfall
            );
            Close.To(
                scale * Math.Pow(cap, 1 - (1 / 1.01)),
                new Prior(new ParetoDistribution(scale, 1.01), Shortfall).RevenueCurve().ValueAt(cap),
                Shortfall
            );
            Close.To(scale, new Prior(new ParetoDistribution(scale, 1), Shortfall).RevenueCurve().ValueAt(cap), Shortfall);
        }
    }

    [Fact]
    public void The_closure_irons_a_price_away_and_mixes_its_neighbours()
    {
        PriceCurve curve = new Prior(new DiscreteDistribution([2, 3, 10], [0.6, 0.3, 0.1]), Shortfall).RevenueCurve();
        Assert.Equal([double.PositiveInfinity, 10, 2], Enumerable.Range(0, curve.Count).Select(vertex => curve[vertex].Price));
        Assert.Equal(0, curve.Shortfall);
        Close.To(1.5, curve.ValueAt(0.55));
        Close.To(0.5, curve.MixAt(0.55).CheapChance);
    }

    private static void Covers(PriceCurve curve, IEnumerable<(double Chance, double Value)> points)
    {
        Assert.InRange(curve.Shortfall, 0, Shortfall);
        Assert.InRange(curve.Count, 2, 2_000);
        Assert.DoesNotContain(points, point =>
            point.Value > (1 + curve.Shortfall + 1e-12) * curve.ValueAt(point.Chance + CurveRefiner.CapShift)
        );
    }
}
