using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Priors.Distributions;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Priors;

public sealed class DistributionTests
{
    /// <summary>Each law with a price, the closed form of its survival there, and its mean once negative draws count as zero.</summary>
    internal static readonly Dictionary<string, (Distribution Law, double Price, double Survival, double Mean)> Laws = new()
    {
        ["uniform"] = (new UniformDistribution(2, 6), 5, 0.25, 4),
        ["uniform across zero"] = (new UniformDistribution(-1, 3), 1, 0.5, 9.0 / 8),
        ["exponential"] = (new ExponentialDistribution(3), 6, Math.Exp(-2), 3),
        ["normal"] = (new NormalDistribution(0, 2), 2, 0.15865525393145707, 2 / Math.Sqrt(Math.Tau)),
        ["lognormal"] = (new LognormalDistribution(1, 0.5), Math.Exp(1.5), 0.15865525393145707, Math.Exp(1.125)),
        ["pareto"] = (new ParetoDistribution(2, 3), 4, 0.125, 3),
        ["gamma"] = (new GammaDistribution(2, 3), 6, 3 * Math.Exp(-2), 6),
        ["gamma below shape 1"] = (new GammaDistribution(0.5, 2), 1, 2 * 0.15865525393145707, 1),
        ["weibull"] = (new WeibullDistribution(2, 3), 6, Math.Exp(-4), 1.5 * Math.Sqrt(Math.PI)),
        ["beta"] = (new BetaDistribution(2, 3, 10), 5, 5.0 / 16, 4),
        ["beta with two poles"] = (new BetaDistribution(0.5, 0.5, 1), 0.75, 1.0 / 3, 0.5),
        ["discrete"] = (new DiscreteDistribution([7, -2, 3, 7, 9], [1, 2, 4, 3, 0]), 7, 0.4, 4),
        ["mixture"] = (
            new MixtureDistribution([(3, new UniformDistribution(0, 4)), (1, new DiscreteDistribution([3, 9]))]),
            3,
            7.0 / 16,
            3
        ),
    };

    public static TheoryData<string> Names => [.. Laws.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Survival_quantile_and_mean_have_their_closed_forms(string name)
    {
        var (law, price, survival, mean) = Laws[name];
        Close.To(survival, law.Survival(price));
        Close.To(price, law.PriceAt(survival * (1 - 1e-12)), 1e-8);
        Close.To(mean, law.PartialMean(0));
        Assert.Equal(1, law.Survival(0));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Draws_follow_the_law_in_batches_of_any_size(string name)
    {
        var (law, price, survival, mean) = Laws[name];
        foreach (int batch in (int[])[1, 7, 1_000])
        {
            double[] draws = new double[70_000];
            RandomSource random = new(5);
            for (int start = 0; start < draws.Length; start += batch)
                law.Draw(random, draws.AsSpan(start, batch));
            Assert.InRange(draws.Min(), 0, price);
            Close.To(mean, Tally.Of(draws));
            Close.To(survival, Tally.Of([.. draws.Select(draw => draw >= price ? 1.0 : 0)]));
            Close.To(law.PartialMean(price), Tally.Of([.. draws.Select(draw => draw >= price ? draw : 0)]));
        }
    }
}
