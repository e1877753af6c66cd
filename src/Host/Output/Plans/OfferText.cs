using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Plans;

/// <summary>The part of a plan that says what to charge whom. Of a long list of buyers it shows an even spread.</summary>
internal static class OfferText
{
    private const int MostLines = 40,
        MostRowsOfEntry = 5,
        MostItemsOfBuyer = 12,
        MostMenus = 6,
        MostMenuEntries = 10;

    public static void Write(SequentialPlan plan, TextOutput output)
    {
        bool isDynamic = plan.OffersFollowStock;
        BuyerKind[] shown = Shown(plan.Policy.Queue);
        if (shown.Length == 0)
            return;

        ShownOffers offers = new(plan);
        List<(BuyerKind Kind, Terms Terms)> faced = [];
        List<string[]> rows = [];
        foreach (BuyerKind kind in shown)
        {
            Terms terms = offers.Usual(kind);
            faced.Add((kind, terms));
            for (int local = 0; local < Math.Min(kind.Items.Length, MostItemsOfBuyer); local++)
            {
                string last = isDynamic
                    ? Figures.Count(offers.TypicalStock(kind)[kind.Items[local]])
                    : Figures.Number(plan.Relaxed.Allotments[kind.Index].Caps[local]);
                rows.Add([
                    local == 0 ? kind.Name : "",
                    local == 0 ? Figures.Count(kind.Count) : "",
                    kind.ItemName(local),
                    OfferWording.Price(kind, terms, local),
                    last,
                ]);
            }

            if (kind.Items.Length > MostItemsOfBuyer)
                rows.Add(["", "", $"and {Figures.Count(kind.Items.Length - MostItemsOfBuyer)} more", "", ""]);
        }

        output.Heading("What to charge");
        output.Paragraph(plan.HowItSells);
        output.Table(["Buyer", Column.Number("Count"), "Item", "Price", Column.Number(isDynamic ? "Units left" : "Cap")], rows);
        output.Paragraph(string.Join(' ', Legend(plan, faced)));
        foreach (var (kind, terms) in faced.Where(offer => offer.Terms.Menu.Count > 0).Take(MostMenus))
            WriteMenu(plan, kind, terms, output);
    }

    private static BuyerKind[] Shown(BuyerKind[] queue)
    {
        static int Lines(BuyerKind kind) => Math.Min(kind.Items.Length, MostItemsOfBuyer + 1);
        if (queue.Sum(Lines) <= MostLines)
            return queue;
        BuyerKind[][] entries = [.. queue.GroupBy(kind => kind.Group.Entry).Select(rows => rows.ToArray())];
        double room = (double)MostLines / entries.Sum(rows => Lines(rows[0]));
        return
        [
            .. Spread
                .Over(entries.Length, (int)(room * entries.Length) + 1)
                .SelectMany(entry =>
                    Spread.Over(entries[entry].Length, (int)Math.Clamp(room, 1, MostRowsOfEntry)).Select(row => entries[entry][row])
                ),
        ];
    }

    private static IEnumerable<string> Legend(SequentialPlan plan, List<(BuyerKind Kind, Terms Terms)> faced)
    {
        yield return plan.OffersFollowStock
            ? "Each price is for the first such buyer, when a typical number of units is left."
            : "A cap is the most units that the plan sells to one such buyer on average.";
        if (faced.Exists(offer => offer.Kind.Items.Index().Any(item => OfferWording.Price(offer.Kind, offer.Terms, item.Index).Contains('%'))))
            yield return "Where a price has a percentage, a coin picks it before her bid is seen.";
        if (
            !plan.OffersFollowStock
            && faced.Exists(offer => offer.Kind.Items.Length > 1 && !plan.IsPostRounded(offer.Kind))
        )
            yield return "When some of her items are held back, her offer for the others can differ.";
        if (
            faced.Exists(offer => plan.CanPayForNothing(offer.Kind) && offer.Terms.Prices.Sum(price => price.Price) > offer.Kind.Budget)
        )
            yield return "Nobody pays more than her budget: one who runs short pays what she has left, for that share of a chance at the item.";
        foreach (string note in faced.Select(offer => offer.Terms.Note).OfType<string>().Distinct())
            yield return note;
        if (faced.Count < plan.Policy.Queue.Length)
            yield return $"Shown are {faced.Count} of {Figures.Count(plan.Policy.Queue.Length)} kinds of buyer, evenly spread; 'exante plan --json' lists them all.";
        if (faced.Count(offer => offer.Terms.Menu.Count > 0) > MostMenus)
            yield return $"The first {MostMenus} menus follow; 'exante plan --json' has them all.";
    }

    private static void WriteMenu(SequentialPlan plan, BuyerKind kind, Terms terms, TextOutput output)
    {
        double? gamma = plan.IsPostRounded(kind) && plan.Gamma(kind.Items[0]) is < 1 and double kept ? kept : null;
        string[] Row((double Payment, IReadOnlyList<double> Units) entry) =>
            [
                Figures.Money(entry.Payment),
                .. gamma is null ? Array.Empty<string>() : [Figures.Money(gamma.Value * entry.Payment)],
                OfferWording.Bundle(kind, entry.Units),
            ];
        output.Heading($"Menu for {kind.Name}");
        output.Table(
            [Column.Number("Price"), .. gamma is null ? Array.Empty<Column>() : [Column.Number("She pays")], "Lottery"],
            Spread.Over(terms.Menu.Count, MostMenuEntries).Select(at => Row(terms.Menu[at]))
        );
        output.Paragraph(
            "She takes the entry that is best for her, or none."
                + (
                    gamma is null
                        ? ""
                        : $" She pays {Figures.Number(gamma.Value)} times its price, and keeps each unit that it gives with probability {Figures.Percent(gamma.Value)}."
                )
                + (
                    terms.Menu.Count > MostMenuEntries
                        ? $" Shown are {MostMenuEntries} of {Figures.Count(terms.Menu.Count)} entries; 'exante plan --json' lists them all."
                        : ""
                )
        );
    }
}
