using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Audits.Mechanisms;

/// <summary>Posts seeded prices, and holds what they earn to the floor on which the dynamic composer's better offers rest.</summary>
internal static class ProfitFloorAudit
{
    private const int PriceLists = 4;

    public static CheckResult Run(
        BuyerKind kind,
        IPriceSearch buyer,
        long draws,
        RandomSource random,
        Risk risk,
        PurchaseChecks purchaseChecks
    )
    {
        string? fault = null;
        for (int list = 0; list < PriceLists && fault is null; list++)
        {
            // Prices among her own values are ones at which she hesitates.
            double[] prices = new ValueDraws().Draw(kind, kind.Buyer.Values, 1, random).ToArray();
            double[] costs = Array.ConvertAll(prices, price => list * random.NextDouble() * price / (PriceLists - 1.5));
            if (list == PriceLists - 1 && prices.Length > 1)
                prices[random.NextIndex(prices.Length)] = double.PositiveInfinity;
            double floor = buyer.ProfitFloor(prices, costs),
                total = prices.Where(double.IsFinite).Sum();
            kind.Require(double.IsFinite(floor), "its ProfitFloor is not a number");
            Tally seen = new MechanismTrials(kind, new PriceList(buyer, prices), draws, random, (values, purchase) =>
            {
                purchaseChecks.Inspect(kind, values, purchase);
                double profit = purchase.Payment;
                foreach (int item in purchase.Received)
                    profit -= costs[item] * purchase.Units[item];
                return profit;
            }).Outcome;
            OutcomeRange range = new(Math.Min(kind.Budget, total), OutcomeRange.NoiseOf(kind) * total);
            if (range.Refutes(seen, floor, risk.Among(PriceLists)))
            {
                fault =
                    $"at the prices {Witness.Numbers(kind, prices)} and the costs {Witness.Numbers(kind, costs)} "
                    + $"the model promises a profit of {floor:G5}, but it was {Witness.Estimate(seen.Mean, seen.StandardError)}";
            }
        }

        return Promises.Verdict(
            Promises.ProfitFloor,
            kind.Name,
            fault,
            $"{PriceLists} seeded price lists earned the floor that the model states, in {draws:N0} draws each"
        );
    }
}
