using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Plans;

/// <summary>Shows how the dynamic composer's prices move, for a few turns and stocks of the items that can run out.</summary>
internal static class PriceGrid
{
    private const int MostItems = 3,
        MostStocks = 4,
        MostTurns = 6,
        MostGroups = 3;

    public static void Write(SequentialPlan plan, TextOutput output)
    {
        Item[] scarce = [.. plan.Market.Items.Where(item => plan.Market.IsScarce(item.Index))];
        if (scarce.Length == 0)
        {
            output.Paragraph("No item can run out during this sale, so the prices do not move.");
            return;
        }

        foreach (Item item in scarce.Take(MostItems))
            WriteItem(plan, item, output);
        output.Paragraph(
            "\"To come\" counts the later buyers who want the item."
                + (plan.Market.MostItems > 1 ? " Her other items are at a typical stock." : "")
                + (
                    scarce.Length > MostItems
                        ? $" The prices of {Figures.Count(scarce.Length - MostItems, "more item")} move likewise."
                        : ""
                )
                + (plan.Market.Items.Count == 1 ? " --output FILE.csv writes the price for every turn and stock." : "")
        );
    }

    private static void WriteItem(SequentialPlan plan, Item item, TextOutput output)
    {
        int[] levels = [.. Spread.Over(item.Supply, MostStocks).Select(sold => item.Supply - sold)];
        ShownOffers offers = new(plan);
        List<string[]> rows = [];
        foreach (var (kind, copy, toCome) in Turns(plan.Market, item))
        {
            int[] stock = offers.TypicalStock(kind, copy).ToArray();
            string PriceAt(int left)
            {
                stock[item.Index] = left;
                return OfferWording.Price(kind, offers.At(kind, copy, stock), Array.IndexOf(kind.Items, item.Index));
            }

            rows.Add([kind.Name, Figures.Count(toCome), .. levels.Select(PriceAt)]);
        }

        output.Heading($"How the price of {item.Name} moves");
        bool hasCoins = rows.Exists(row => row.Skip(2).Any(price => price.Contains('%')));
        output.Table(
            ["Buyer", Column.Number("To come"), .. levels.Select(left => new Column($"{Figures.Count(left)} left", IsNumber: !hasCoins))],
            rows
        );
    }

    /// <summary>Turns from the start to the end: some of each group where groups are few, and otherwise an even spread.</summary>
    private static IEnumerable<(BuyerKind Kind, int Copy, long ToCome)> Turns(CheckedMarket market, Item item)
    {
        BuyerKind[] groups = Array.FindAll(market.Present, kind => kind.Items.Contains(item.Index));
        long buyers = market.Interested[item.Index],
            before = 0;
        int[] spread = [.. Spread.Over(buyers, MostTurns)];
        foreach (BuyerKind kind in groups)
        {
            IEnumerable<int> copies =
                groups.Length <= MostGroups
                    ? Spread.Over(kind.Count, MostTurns / groups.Length)
                    : spread.Select(turn => (int)(turn - before)).Where(copy => copy >= 0 && copy < kind.Count);
            foreach (int copy in copies)
                yield return (kind, copy, buyers - before - copy - 1);
            before += kind.Count;
        }
    }
}
