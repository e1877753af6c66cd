using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Selling;
using ExAnte.Tests.Markets;

namespace ExAnte.Tests.Demand;

/// <summary>Plans on seeded samples from a known prior, and holds each guarantee against the plan's exact mean under that prior.</summary>
[Trait("Speed", "Slow")]
public sealed class CoverageTests(ITestOutputHelper output) : IDisposable
{
    private const int Samples = 1000;
    private const int Size = 200;

    private readonly MarketFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("uniform", 1, 1)]
    [InlineData("uniform", 12, 4)]
    [InlineData("exponential", 1, 1)]
    [InlineData("exponential", 12, 4)]
    [InlineData("answers", 1, 1)]
    [InlineData("answers", 12, 4)]
    public void The_guarantee_seldom_passes_the_true_mean_and_keeps_three_quarters_of_it(string law, int buyers, int units) =>
        AssertCovers(new(law, buyers, units));

    [Fact]
    public void It_holds_for_profit_in_a_season() => AssertCovers(new("uniform", 12, 4) { IsSeason = true, Cost = 20 });

    [Fact]
    public void Without_confidence_it_passes_the_true_mean_more_often_than_not()
    {
        int passing = Plans(new("uniform", 1, 1), confidence: null).Count(plan => plan.Guarantee > plan.Mean);
        output.WriteLine($"Without confidence, {passing} of {Samples} pass the true mean.");
        Assert.InRange(passing, Samples / 2, Samples);
    }

    private static double Survival(string law, double price) =>
        law == "exponential" ? Math.Exp(-price / 50) : Math.Max(0, 1 - (price / 100));

    private static string Row(string law, RandomSource random, int index)
    {
        double value = law == "exponential" ? -50 * Math.Log(1 - random.NextDouble()) : 100 * random.NextDouble();
        int shown = 20 * (1 + (index % 4));
        return law == "answers" ? $"{shown},{value >= shown}" : value.ToString("F6", CultureInfo.InvariantCulture);
    }

    /// <summary>Backward induction over the plan's own prices.</summary>
    private static double TrueMean(SequentialPlan plan, Trial trial)
    {
        IOfferViewer viewer = plan.NewViewer();
        double[] worth = new double[trial.Units + 1];
        for (int turn = trial.Turns - 1; turn >= 0; turn--)
        {
            Moment moment = trial.IsSeason ? Moment.At(turn + 0.5) : Moment.OfTurn(turn);
            double comes = (double)trial.Buyers / trial.Turns;
            for (int left = trial.Units; left >= Math.Max(1, trial.Units - turn); left--)
            {
                double forgone = trial.Cost + worth[left] - worth[left - 1];
                foreach (var posted in viewer.MechanismAt(plan.Market.Kinds[0], moment, [left]).Describe().Prices)
                    worth[left] += comes * posted.Probability * Survival(trial.Law, posted.Price) * (posted.Price - forgone);
            }
        }

        return worth[trial.Units];
    }

    private void AssertCovers(Trial trial)
    {
        List<Result> plans = Plans(trial, confidence: 0.95);
        int passing = plans.Count(plan => plan.Guarantee > plan.Mean);
        double share = plans.Average(plan => plan.Guarantee / plan.Mean);
        output.WriteLine($"{passing} of {Samples} pass the true mean, and the guarantee keeps {share:F3} of it.");
        Assert.InRange(passing, 0, Samples / 20);
        Assert.InRange(share, 0.75, 1);

        // Only an unlucky sample may break the promise, never the plan that is built on it.
        Assert.All(plans.Where(plan => plan.IsBelowTruth), plan => Assert.InRange(plan.Guarantee, 0, plan.Mean));
    }

    private List<Result> Plans(Trial trial, double? confidence)
    {
        string market = confidence is null ? trial.Market : FormattableString.Invariant($"confidence: {confidence}\n{trial.Market}");
        List<Result> plans = [];
        for (ulong seed = 0; seed < Samples; seed++)
        {
            RandomSource random = new(seed);
            IEnumerable<string> rows = Enumerable.Range(0, Size).Select(index => Row(trial.Law, random, index));
            _folder.Files.Write("t.csv", $"a,b\n{string.Join('\n', rows)}");
            SequentialPlan plan = (SequentialPlan)new Planner(_folder.Read(market), Workers.Single).Plan();
            Assert.Equal(confidence, plan.GuaranteeConfidence);
            IPrior prior = MarketFolder.PriorOf(plan.Market.Kinds[0].Group);
            bool isBelowTruth = prior.PointMasses.ToArray().All(price => prior.Survival(price) <= Survival(trial.Law, price));
            plans.Add(new(plan.Guarantee, TrueMean(plan, trial), isBelowTruth));
        }

        return plans;
    }

    private sealed record Result(double Guarantee, double Mean, bool IsBelowTruth);

    private sealed record Trial(string Law, int Buyers, int Units)
    {
        public bool IsSeason { get; init; }

        public int Cost { get; init; }

        /// <summary>In a season, half of the periods bring a buyer.</summary>
        public int Turns => IsSeason ? 2 * Buyers : Buyers;

        public string Market =>
            $$"""
                {{(IsSeason ? $"season: {{periods: {Turns}}}" : "")}}
                items:
                  seat: {units: {{Units}}, cost: {{Cost}} }
                buyers:
                  - name: fans
                    {{(IsSeason ? "arrivals" : "count")}}: {{Buyers}}
                    model: budget-single-item
                    values:
                      seat: {{(Law == "answers" ? "{responses: {file: t.csv, price: a, bought: b}}" : "{data: {file: t.csv, column: a}}")}}
                """;
    }
}
