using ExAnte.Engine.Composers;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Relaxation;

public sealed class NeedlessLotteryTests
{
    private const string Uniform = "values: {seat: {uniform: {min: 40, max: 100}}}";

    public static MatrixTheoryData<string, string> Buyers =>
        new(
            [
                $"budget-single-item, {Uniform}",
                $"additive-budget, {Uniform}",
                "budget-single-item, values: {seat: 90}",
                "budget-single-item, values: {seat: {discrete: {values: [30, 90]}}}",
                "budget-single-item, values: {seat: {pareto: {scale: 60, shape: 2}}}",
                "correlated-matroid, types: [{values: {seat: 90}}]",
                "correlated-matroid, types: [{values: {seat: 90}}, {values: {seat: 50}}]",
            ],
            ["auto", "pre-rounding"]
        );

    [Theory]
    [MemberData(nameof(Buyers))]
    public void With_seats_to_spare_everyone_who_pays_her_budget_gets_one(string buyer, string composer)
    {
        SequentialPlan plan = Fans(seats: 5, buyer, composer);

        Close.To(1, plan.Relaxed.Allotments[0].Caps[0]);
        var result = plan.Simulate(200);
        Close.To(100, result.Objective.Mean);
        Close.To(4, result.MeanSold[0]);
    }

    [Fact]
    public void A_lottery_that_saves_scarce_seats_stays()
    {
        // At the price 40, four buyers pay 25 each and need only 2.5 seats.
        SequentialPlan plan = Fans(seats: 3, $"budget-single-item, {Uniform}", "pre-rounding");

        Close.To(100, plan.Bound, 1e-5);
        Close.To(25 / 40.0, plan.Relaxed.Allotments[0].Caps[0], 1e-5);
    }

    private static SequentialPlan Fans(int seats, string buyer, string composer) =>
        TestMarkets.Parse($"items: {{seat: {seats}}}\nbuyers: [{{name: fans, count: 4, budget: 25, model: {buyer}}}]").Plan(composer);
}
