using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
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
        ShownOffers offers = new(plan);
        List<(BuyerKind Kind, Terms Terms)> faced = [.. Shown(plan.Policy.Queue).Select(kind => (kind, offers.Usual(kind)))];
        if (faced.Count == 0)
            return;

        List<Column> columns = ["Buyer", Column.Number("Count")];
        if (plan.Market.Season is { } season)
            columns = ["Buyer", Column.Number("Expected"), SeasonTimes.Noun(season)];
        columns.AddRange("Item", "Price", Column.Number(plan.OffersFollowStock ? "Units left" : "Cap"));
        output.Heading("What to charge");
        output.Paragraph(plan.HowItSells);
        output.Table(columns, faced.SelectMany(offer => Rows(plan, offers, offer.Kind, offer.Terms)));
        output.Paragraph(string.Join(' ', Legend(plan, faced)));
        foreach (var (kind, terms) in faced.Where(offer => offer.Terms.Menu.Count > 0).Take(MostMenus))
            WriteMenu(plan, kind, terms, output);
    }

    private static IEnumerable<string[]> Rows(SequentialPlan plan, ShownOffers offers, BuyerKind kind, Terms terms)
    {
        Turn turn = offers.FirstTurn(kind);
        string[] who = [kind.Name, Figures.Count(kind.Count)];
        if (plan.Market.Season is { } season)
            who = [kind.Name, Figures.Number(kind.Expected), SeasonTimes.Label(season, turn.Moment.Time)];
        string[] same = Array.ConvertAll(who, _ => "");
        for (int local = 0; local < Math.Min(kind.Items.Length, MostItemsOfBuyer); local++)
        {
            string last = plan.OffersFollowStock
                ? Figures.Count(kind.Available(local, offers.Typical.At(turn)))
                : Figures.Number(plan.Relaxed.Allotments[kind.Index].Caps[local]);
            yield return [.. local == 0 ? who : same, kind.ItemName(local), OfferWording.Price(kind, terms, local), last];
        }

        if (kind.Items.Length > MostItemsOfBuyer)
            yield return [.. same, $"and {Figures.Count(kind.Items.Length - MostItemsOfBuyer)} more", "", ""];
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
        if (!plan.OffersFollowStock)
            yield return "A cap is the most units that the plan sells to one such buyer on average.";
        else if (plan.Market.Season is null)
            yield return "Each price is for the first such buyer, when a typical number of units is left.";
        else
            yield return "Each price is for the time when such buyers start to come, with a typical number of units left.";
        if (faced.Exists(offer => OfferWording.HasCoins(offer.Kind, offer.Terms)))
            yield return "Where a price has a percentage, a coin picks it before her bid is seen.";
        if (faced.Exists(offer => OfferWording.IsRounded(offer.Kind, offer.Terms)))
            yield return "Prices are shown rounded up, so a bid of the price shown is enough; --json has every digit.";
        if (!plan.OffersFollowStock && faced.Exists(offer => offer.Kind.Items.Length > 1 && !plan.IsPostRounded(offer.Kind)))
            yield return "When some of her items are held back, her offer for the others can differ.";
        if (faced.Exists(offer => MayRunShort(offer.Kind, offer.Terms)))
        {
            yield return "Nobody pays more than her budget: one who runs short pays what she has left, "
                + "for that share of a chance at the item.";
        }

        foreach (string note in faced.Select(offer => offer.Terms.Note).OfType<string>().Distinct())
            yield return note;
        if (faced.Count < plan.Policy.Queue.Length)
        {
            yield return $"Shown are {faced.Count} of {Figures.Count(plan.Policy.Queue.Length)} kinds of buyer, evenly spread; "
                + "'exante plan --json' lists them all.";
        }

        if (faced.Count(offer => offer.Terms.Menu.Count > 0) > MostMenus)
            yield return $"The first {MostMenus} menus follow; 'exante plan --json' has them all.";
    }

    private static bool MayRunShort(BuyerKind kind, Terms terms) =>
        OfferWording.Dearest(terms) > kind.Budget && kind.Ask(() => kind.Buyer.PaysForChances);

    private static void WriteMenu(SequentialPlan plan, BuyerKind kind, Terms terms, TextOutput output)
    {
        double gamma = plan.IsPostRounded(kind) ? plan.Gamma(kind.Items[0])!.Value : 1;
        string[] Row((double Payment, IReadOnlyList<double> Units) entry)
        {
            string price = Figures.Price(entry.Payment);
            string lottery = OfferWording.Bundle(kind, entry.Units);
            return gamma < 1 ? [price, Figures.Price(gamma * entry.Payment), lottery] : [price, lottery];
        }

        output.Heading($"Menu for {kind.Name}");
        output.Table(
            gamma < 1 ? [Column.Number("Price"), Column.Number("She pays"), "Lottery"] : [Column.Number("Price"), "Lottery"],
            Spread.Over(terms.Menu.Count, MostMenuEntries).Select(at => Row(terms.Menu[at]))
        );
        string legend = "She takes the entry that is best for her, or none.";
        if (gamma < 1)
        {
            legend += $" She pays {Figures.Number(gamma)} times its price, and keeps each unit that it gives with probability "
                + $"{Figures.Percent(gamma)} on average over the other buyers.";
        }

        if (terms.Menu.Count > MostMenuEntries)
            legend += $" Shown are {MostMenuEntries} of {Figures.Count(terms.Menu.Count)} entries; 'exante plan --json' lists them all.";
        output.Paragraph(legend);
    }
}
