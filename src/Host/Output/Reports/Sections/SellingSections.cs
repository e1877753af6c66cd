using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Reports.Charts;

using static ExAnte.Host.Output.Reports.Html.Blocks;

namespace ExAnte.Host.Output.Reports.Sections;

/// <summary>How the sale goes, with a chart for each of the items that matter most.</summary>
internal static class SellingSections
{
    private const string Selection = "These bring the most.";
    private const string NoCurve = "buyers whose values come as a joint list of types have no curve for a single item";

    public static Markup Stock(Plan plan, Highlights highlights, StockCourse course)
    {
        const string Id = "stock";
        const string Heading = "Stock over the course of the sale";
        Item[] items = Highlights.Top(highlights.ItemsOnSale, MostCharts);
        if (items.Length == 0)
            return NoChart(Id, Heading, "no item has both units and buyers");
        Markup Panel(Item item) =>
            Figure(
                item.Name,
                $"{Figures.Number(course.MeanSold[item.Index])} of {Figures.Count(item.Supply)} sold on average",
                StockChart.Draw(plan.Market, item, course.Of(item.Index))
            );
        return Section(
            Id,
            Heading,
            Paragraph(
                $"The line is the mean over the simulated {plan.Market.Occasion()}s{PlanWording.Caution(plan.Market)}. "
                    + "The band holds the stock of at least eight of them in ten."
            ),
            Grid(items.Select(Panel)),
            More(highlights.ItemsOnSale.Length - items.Length, "item", Selection)
        );
    }

    public static Markup Prices(SequentialPlan plan, Highlights highlights)
    {
        const string Id = "prices";
        string heading = plan.Market.Season is null ? "Prices against the remaining stock" : "Prices over time and stock";
        if (!plan.OffersFollowStock)
            return NoChart(Id, heading, $"offers under {plan.Composer.Name} do not move with the stock. They are listed below");
        if (highlights.ScarceOffers.Length == 0)
            return NoChart(Id, heading, "nothing on sale can run out before the last buyer, so no price moves");
        BuyerItem[] interests = MainInterests(highlights);
        Markup[] panels =
            [.. interests.Select(each => new PriceChart(plan, each, highlights.Bottleneck(each.Named)).Draw()).OfType<Markup>()];
        if (panels.Length == 0)
            return NoChart(Id, heading, "the main buyers are not quoted a range of posted prices");
        string others = plan.Market.Items.Count > 1 ? $" {ShownOffers.OtherItems(plan.Market)}" : "";
        int shown = interests.DistinctBy(interest => interest.Named).Count();
        return Section(
            Id,
            heading,
            Paragraph($"The charts follow the buyers who bring the most. Where a line breaks off, she is not offered it.{others}"),
            Grid(panels),
            More(highlights.ScarceOffers.Length - shown, plan.Market.Products.Count > 0 ? "product" : "item", Selection)
        );
    }

    public static Markup Curves(Plan plan, Highlights highlights)
    {
        const string Id = "curves";
        CheckedMarket market = plan.Market;
        string objective = market.Objective.Keyword();
        string heading = $"{market.Objective} curves and the chosen caps";
        IEnumerable<BuyerItem> drawable = highlights.Interests.Where(interest => CurveChart.PriorOf(interest) is not null);
        int count = drawable.Count();
        Markup[] panels =
        [
            .. drawable
                .OrderByDescending(interest => interest.Weight)
                .Take(MostCharts)
                .OrderBy(interest => (interest.Kind.Index, interest.Local))
                .Select(interest => CurveChart.Draw(interest, market.Objective))
                .OfType<Markup>(),
        ];
        if (panels.Length == 0)
            return NoChart(Id, heading, count == 0 && market.Present.Length > 0 ? NoCurve : $"no price brings any {objective}");
        return Section(
            Id,
            heading,
            Paragraph(
                $"A lower price sells more often. The dark curve is the expected {objective} from one buyer at each single price"
                    + $"{PlanWording.Caution(market)}, were this all that she wanted"
                    + (market.HasCosts ? ", and before the items' cost and salvage. " : ". ")
                    + "The closure is the most that a coin between two prices brings within each chance of a sale. "
                    + "Her cap is her chance of a sale if the stock had to last only on average."
            ),
            Grid(panels),
            More(count - panels.Length, "curve", Selection),
            Note(highlights.Interests.Count() > count ? $"Left out: {NoCurve}." : null)
        );
    }

    /// <summary>The weightiest kind of buyer for each of the weightiest things on sale, and where those are few, further kinds.</summary>
    private static BuyerItem[] MainInterests(Highlights highlights)
    {
        Item[] named = Highlights.Top(highlights.ScarceOffers, MostCharts);
        int kindsEach = Math.Min(2, MostCharts / named.Length);
        IEnumerable<BuyerItem> Weightiest(Item one) =>
            highlights.Interests.Where(interest => interest.Named == one).OrderByDescending(interest => interest.Weight).Take(kindsEach);
        return [.. named.SelectMany(one => Weightiest(one).OrderBy(interest => interest.Kind.Index))];
    }
}
