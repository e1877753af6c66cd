using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Tests.Markets;

namespace ExAnte.Tests.Demand;

/// <summary>Plans on seeded samples from a known prior, and holds each guarantee against that plan's exact mean under the true prior.</summary>
public sealed class CoverageTests(ITestOutputHelper output) : IDisposable
{
    private const int Samples = 200;
    private const int Size = 200;

    private readonly MarketFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("uniform", 1, 1, 0.75)]
    [InlineData("uniform", 12, 4, 0.75)]
    [InlineData("exponential", 1, 1, 0.75)]
    [InlineData("exponential", 12, 4, 0.75)]
    [InlineData("answers", 1, 1, 0.6)]
    [InlineData("answers", 12, 4, 0.6)]
    public void The_guarantee_seldom_passes_the_true_mean_and_keeps_most_of_it(string kind, int buyers, int units, double kept)
    {
        (double Guarantee, double Mean)[] plans = Plans(kind, buyers, units, "confidence: 0.95");
        int passing = plans.Count(plan => plan.Guarantee > plan.Mean);
        double share = plans.Average(plan => plan.Guarantee / plan.Mean);
        output.WriteLine($"{kind}, {buyers} buyers: {passing} of {Samples} pass the true mean, and the guarantee keeps {share:F3} of it.");
        Assert.InRange(passing, 0, Samples / 20);
        Assert.InRange(share, kept, 1);
    }

    [Fact]
    public void Without_confidence_it_passes_the_true_mean_more_often_than_not()
    {
        int passing = Plans("uniform", 1, 1, "").Count(plan => plan.Guarantee > plan.Mean);
        output.WriteLine($"Without confidence, {passing} of {Samples} pass the true mean.");
        Assert.InRange(passing, Samples / 2, Samples);
    }

    private static double Survival(string kind, double price) => kind == "exponential" ? Math.Exp(-price / 50) : Math.Max(0, 1 - (price / 100));

    private static string Row(string kind, RandomSource random, int index)
    {
        double value = kind == "exponential" ? -50 * Math.Log(1 - random.NextDouble()) : 100 * random.NextDouble();
        int shown = 20 * (1 + (index % 4));
        return kind == "answers" ? $"{shown},{value >= shown}" : value.ToString("F6", CultureInfo.InvariantCulture);
    }

    /// <summary>Backward induction over the plan's own prices.</summary>
    private static double TrueMean(SequentialPlan plan, string kind, int units)
    {
        BuyerKind buyers = plan.Market.Kinds[0];
        IOfferViewer viewer = plan.NewViewer();
        double[] worth = new double[units + 1];
        for (int turn = buyers.Count - 1; turn >= 0; turn--)
        {
            for (int left = units; left >= Math.Max(1, units - turn); left--)
            {
                var prices = viewer.MechanismAt(buyers, Moment.OfTurn(turn), [left]).Describe().Prices;
                worth[left] += prices.Sum(posted => posted.Probability * Survival(kind, posted.Price) * (posted.Price + worth[left - 1] - worth[left]));
            }
        }

        return worth[units];
    }

    private (double Guarantee, double Mean)[] Plans(string kind, int buyers, int units, string confidence)
    {
        string prior = kind == "answers" ? "{responses: {file: t.csv, price: a, bought: b}}" : "{data: {file: t.csv, column: a}}";
        string market = $$$"""
            {{{confidence}}}
            items: {seat: {{{units}}}}
            buyers: [{name: fans, count: {{{buyers}}}, model: budget-single-item, values: {seat: {{{prior}}} } }]
            """;
        var plans = new (double, double)[Samples];
        for (int seed = 0; seed < Samples; seed++)
        {
            RandomSource random = new((ulong)seed);
            _folder.Files.Write("t.csv", $"a,b\n{string.Join('\n', Enumerable.Range(0, Size).Select(index => Row(kind, random, index)))}");
            SequentialPlan plan = (SequentialPlan)new Planner(_folder.Read(market), Workers.Single).Plan();
            Assert.Equal(confidence.Length > 0 ? 0.95 : null, plan.GuaranteeConfidence);
            plans[seed] = (plan.Guarantee, TrueMean(plan, kind, units));
        }

        return plans;
    }
}
