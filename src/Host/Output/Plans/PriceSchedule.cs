using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Input;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Plans;

/// <summary>The price for every turn and stock of a one-item market, as a table that a shop can load.</summary>
internal static class PriceSchedule
{
    private const long MostRows = 10_000_000;

    /// <summary>Refuses a market of several items, which can be done before it is planned.</summary>
    public static void RequireOneItem(Market market)
    {
        if (market.Items.Count != 1)
            throw NoSchedule(
                $"it has {Figures.Count(market.Items.Count, "item")}, and each price depends on the stock of the others. Sell with 'exante run' instead"
            );
    }

    /// <summary>Writes the file, and gives a sentence on it.</summary>
    public static string Write(SequentialPlan plan, OutputFile file, Action<string> warn)
    {
        if (!plan.OffersFollowStock)
            throw NoSchedule(
                $"the {plan.Composer.Name} composer tosses coins. Use --composer dynamic with --order listed where that applies, or sell with 'exante run'"
            );

        // With more units than buyers, the stock cannot fall all the way.
        int supply = plan.Market.Supplies[0],
            lowest = (int)Math.Max(1, supply - plan.Market.BuyerCount + 1);
        long rows = plan.Market.BuyerCount * (supply - lowest + 1);
        if (rows > MostRows)
            throw NoSchedule(
                $"it would have {Figures.Count(rows)} rows, past the limit of {Figures.Count(MostRows)}. Sell with 'exante run' instead"
            );

        ShownOffers offers = new(plan);
        BuyerKind? shortOfBudget = null;
        file.WriteCsv(csv =>
        {
            csv.Header("turn", "buyer", "units_left", "price");
            foreach (
                var (kind, copy) in plan.Policy.Queue.SelectMany(
                    kind => Enumerable.Range(0, kind.Count),
                    (kind, copy) => (kind, copy)
                )
            )
            {
                for (int left = supply; left >= lowest; left--)
                {
                    double? price = OnePrice(kind, offers.At(kind, copy, [left]));
                    shortOfBudget ??= price > kind.Budget ? kind : null;
                    csv.Number(kind.FirstOrdinal + copy + 1).Text(kind.Name).Number(left).Number(price).EndRow();
                }
            }
        });
        if (shortOfBudget is not null)
        {
            warn(
                $"{file.Name} has prices above the budget of {Phrases.Quote(shortOfBudget.Name)}. A buyer who accepts such a price pays her budget, "
                    + "and receives the item with probability budget / price. The guarantee needs the shop to do the same."
            );
        }

        return $"Wrote the price for every turn and stock to {file.Name} ({Figures.Count(rows, "row")}). An empty price means no offer.";
    }

    private static double? OnePrice(BuyerKind kind, Terms terms) =>
        terms switch
        {
            { Menu.Count: 0, Prices: [], Note: null } => null,
            { Menu.Count: 0, Prices: [(_, var price, 1)] } => price,
            _ => throw NoSchedule(
                $"{Phrases.Quote(kind.Name)} is offered a menu or a lottery, not one price. Sell with 'exante run' instead"
            ),
        };

    private static InputException NoSchedule(string reason) =>
        new($"--output writes the price schedule of a one-item market, and this market has none: {reason}.");
}
