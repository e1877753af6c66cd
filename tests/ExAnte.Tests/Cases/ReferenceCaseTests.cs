using System.Text.Json.Nodes;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Cases;

/// <summary>Holds plans and simulations against figures from a separate implementation.</summary>
public sealed class ReferenceCaseTests
{
    public static TheoryData<string> Synthetic => [.. Expected(Repository.PathOf("tests/cases")).Select(entry => entry.Key)];

    [Theory]
    [MemberData(nameof(Synthetic))]
    public void A_synthetic_market_meets_its_figures(string name) => Hold(Repository.PathOf("tests/cases"), name);

    [Theory]
    [InlineData("real-ebay-xbox")]
    [InlineData("real-ebay-gadgets")]
    [InlineData("real-household-150")]
    [InlineData("real-ipinyou")]
    public void A_market_of_real_bids_meets_its_figures(string name) => Hold(SharedFolder.Require("cases"), name);

    private static JsonObject Expected(string folder) => JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json"))).AsObject();

    private static void Hold(string folder, string name)
    {
        JsonNode expected = Expected(folder)[name];
        Market market = TestMarkets.Read(Path.Combine(folder, $"{name}.yaml"));
        double optimum = (double)expected["optimum"];
        foreach (JsonNode run in expected["runs"].AsArray())
        {
            SequentialPlan plan = market.Plan(
                (string)run["composer"],
                Keywords.Parse<GammaRule>((string)run["gamma"]).Value
            );
            SimulationResult result = plan.Simulate(market.BuyerCount > 1_000 ? 2_000 : 40_000);
            Assert.InRange(plan.Bound, optimum * (1 - 1e-6), optimum * 1.0011);
            Close.OrAbove(plan.Guarantee, result.Objective);
            Assert.All(market.Items, item => Assert.InRange(result.MaxSold[item.Index], 0, item.Supply));
            if (run["mean"] is { } mean)
            {
                Close.To((double)mean, plan.Guarantee, 2e-3);
                Close.To((double)mean, result.Objective, 2e-3);
            }
            else
            {
                Close.OrAbove((double)run["atLeast"], result.Objective);
            }
        }

        if (expected["bestPostedPrices"] is { } best)
            Close.OrAbove(0.99 * (double)best, market.Plan().Simulate(200_000).Objective);
    }
}
