using ExAnte.Engine.Buyers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Planning;
using ExAnte.Host.Input;
using ExAnte.Host.Terminal;

namespace ExAnte.Host.Plans;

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
    public static string Write(Plan plan, OutputFile file, Action<string> warn)
    {
        if (plan.Composer != ComposerKind.Dynamic)
            throw NoSchedule(
                $"the {plan.Composer.Keyword()} composer tosses coins. Use --composer dynamic with --order listed where that applies, or sell with 'exante run'"
            );

        // With more units than buyers, the stock cannot fall all the way.
        int supply = plan.Roster.Supplies[0],
            lowest = (int)Math.Max(1, supply - plan.Roster.BuyerCount + 1);
        long rows = plan.Roster.BuyerCount * (supply - lowest + 1);
        if (rows > MostRows)
            throw NoSchedule(
                $"it would have {Figures.Count(rows)} rows, past the limit of {Figures.Count(MostRows)}. Sell with 'exante run' instead"
            );

        ShownOffers offers = new(plan);
        Member? shortOfBudget = null;
        file.WriteCsv(csv =>
        {
            csv.Header("turn", "buyer", "units_left", "price");
            foreach (
                var (member, copy) in plan.Policy.Queue.SelectMany(
                    member => Enumerable.Range(0, member.Count),
                    (member, copy) => (member, copy)
                )
            )
            {
                for (int left = supply; left >= lowest; left--)
                {
                    double? price = OnePrice(member, offers.At(member, copy, [left]));
                    shortOfBudget ??= price > member.Budget ? member : null;
                    csv.Number(member.FirstOrdinal + copy + 1).Text(member.Name).Number(left).Number(price).EndRow();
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

    private static double? OnePrice(Member member, Terms terms) =>
        terms switch
        {
            { Menu.Count: 0, Prices: [], Note: null } => null,
            { Menu.Count: 0, Prices: [(_, var price, 1)] } => price,
            _ => throw NoSchedule(
                $"{Phrases.Quote(member.Name)} is offered a menu or a lottery, not one price. Sell with 'exante run' instead"
            ),
        };

    private static InputException NoSchedule(string reason) =>
        new($"--output writes the price schedule of a one-item market, and this market has none: {reason}.");
}
