using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Plans;

/// <summary>Shows what a plan holds a unit in stock to be worth, as the sale goes on.</summary>
internal static class BidPrices
{
    private const int MostItems = 3;
    private const int MostMoments = 5;

    /// <summary>A listed order of plain items is told well enough by its prices.</summary>
    public static bool AreShown(SequentialPlan plan) =>
        plan.OffersFollowStock && (plan.Market.Season is not null || plan.Market.Products.Count > 0);

    /// <summary>At the start, with the whole supply; null where there is none of the item, or the plan keeps no such figure.</summary>
    public static double? Opening(Plan plan, Item item)
    {
        if (plan is not SequentialPlan sequential || item.Supply == 0 || plan.Market.Present is not [var first, ..])
            return null;
        return sequential.BidPrice(new Turn(first, default), item.Index, plan.Market.Supplies);
    }

    public static string Meaning(CheckedMarket market)
    {
        string meaning = "An item's bid price is what the plan expects to lose later by selling one unit of it now";
        meaning += market.HasCosts ? ", beyond its cost and salvage value." : ".";
        return market.Products.Count > 0 ? $"{meaning} A product's price allows for the bid prices of all its units." : meaning;
    }

    /// <summary>A sentence to append where one item's worth can depend on another's stock; otherwise empty.</summary>
    public static string OtherItems(CheckedMarket market) =>
        Array.Exists(market.Present, kind => kind.ItemsUsed().Length > 1)
            ? " Bid prices are given at a typical stock of the other items."
            : "";

    /// <summary>What to call the labels of <see cref="Moments"/>.</summary>
    public static string MomentNoun(CheckedMarket market) => market.Season is { } season ? SeasonTimes.Noun(season) : "Turn";

    /// <summary>Up to so many moments from the start of the sale to near its end. The market must have buyers.</summary>
    public static (string Label, Turn Turn)[] Moments(CheckedMarket market, int most)
    {
        if (market.Season is not { } season)
            return [.. Turns(market, most).Select(turn => (Figures.Count(turn.Kind.FirstOrdinal + turn.Copy + 1), turn))];
        double[] times = SeasonTimes.Round(season, (0, season.Length), most);
        return Array.ConvertAll(times, time => (SeasonTimes.Label(season, time), new Turn(market.Present[0], Moment.At(time))));
    }

    /// <summary>
    /// To the cent, or to the supply's finer scale where amounts are tiny. Late in a sale many bid prices are nearly zero.
    /// </summary>
    public static string Shown(SequentialPlan plan, double? bidPrice)
    {
        if (bidPrice is not { } known)
            return "none";
        double perUnit = plan.Bound / Math.Max(1, plan.Market.Supplies.Sum(supply => (long)supply));
        int decimals = perUnit > 0 ? (int)Math.Clamp(3 - Math.Floor(Math.Log10(perUnit)), 2, 15) : 2;
        return Figures.Money(Math.Round(known, decimals));
    }

    public static void Write(SequentialPlan plan, Highlights highlights, TextOutput output)
    {
        Item[] items = Highlights.Top(highlights.ScarceItems, MostItems);
        if (items.Length == 0)
            return;
        foreach (Item item in items)
            WriteItem(plan, item, output);
        int others = highlights.ScarceItems.Length - items.Length;
        string rest =
            others > 0 ? $"Shown are the {items.Length} of {Figures.Count(items.Length + others)} items that bring the most. " : "";
        output.Paragraph($"{rest}'exante plan --bid-prices FILE.csv' writes every item's bid prices.{OtherItems(plan.Market)}");
    }

    private static IEnumerable<Turn> Turns(CheckedMarket market, int most)
    {
        int at = 0;
        foreach (int ordinal in Spread.Over(market.BuyerCount, most))
        {
            while (market.Present[at].FirstOrdinal + market.Present[at].Count <= ordinal)
                at++;
            yield return new Turn(market.Present[at], Moment.OfTurn((int)(ordinal - market.Present[at].FirstOrdinal)));
        }
    }

    private static void WriteItem(SequentialPlan plan, Item item, TextOutput output)
    {
        ShownBidPrices bidPrices = new(plan);
        int[] levels = Spread.StockLevels(item.Supply);
        string[] Row((string Label, Turn Turn) moment) =>
            [moment.Label, .. levels.Select(left => bidPrices.Text(moment.Turn, item.Index, left))];
        output.Heading($"The bid price of {item.Name}");
        output.Table(
            [MomentNoun(plan.Market), .. levels.Select(left => Column.Number($"{Figures.Count(left)} left"))],
            Moments(plan.Market, MostMoments).Select(Row)
        );
    }
}
