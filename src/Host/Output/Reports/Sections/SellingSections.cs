using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Reports.Charts;

using static ExAnte.Host.Output.Reports.Html.Blocks;

namespace ExAnte.Host.Output.Reports.Sections;

/// <summary>How the sale goes, with a chart for each of the items that matter most.</summary>
internal static class SellingSections
{
    private const string Selection = "These bring the most.";

    public static Markup Stock(SequentialPlan plan, Highlights highlights, StockCourse course)
    {
        const string Id = "stock",
            Heading = "Stock over the course of the sale";
        int[] items = [.. highlights.ItemsOnSale.Take(Highlights.MostCharts).Order()];
        if (items.Length == 0)
            return Section(Id, Heading, Paragraph("There is no chart, as no item has both units and buyers."));
        Markup Panel(int item) =>
            Figure(
                plan.Market.Items[item].Name,
                $"{Figures.Number(course.MeanSold[item])} of {Figures.Count(plan.Market.Supplies[item])} sold on average",
                StockChart.Draw(plan.Market.Items[item], course.Of(item))
            );
        return Section(
            Id,
            Heading,
            Paragraph("The line is the mean over the simulated sales. The band holds the stock of at least eight sales in ten."),
            Grid(items.Select(Panel)),
            More(highlights.ItemsOnSale.Length - items.Length, "item", Selection)
        );
    }

    public static Markup Prices(SequentialPlan plan, Highlights highlights)
    {
        const string Id = "prices",
            Heading = "Prices against the remaining stock";
        if (!plan.OffersFollowStock)
            return Section(
                Id,
                Heading,
                Paragraph(
                    $"There is no chart, as offers under {plan.Composer.Name} do not move with the stock. They are listed below."
                )
            );
        int[] scarce = Array.FindAll(highlights.ItemsOnSale, plan.Market.IsScarce);
        Markup? Panel(int item) =>
            new PriceChart(plan, highlights.Interests.Where(interest => interest.Item == item).MaxBy(interest => interest.Weight)).Draw();
        Markup[] panels = [.. scarce.Take(Highlights.MostCharts).Order().Select(Panel).OfType<Markup>()];
        if (panels.Length == 0)
        {
            string reason =
                scarce.Length == 0
                    ? "no item can run out before its last buyer, so no price moves"
                    : "the main buyers are not quoted a range of posted prices";
            return Section(Id, Heading, Paragraph($"There is no chart, as {reason}."));
        }

        return Section(
            Id,
            Heading,
            Paragraph(
                "Each chart follows the buyers who bring the most for an item that can run out. Where a line breaks off, the item is kept for later buyers."
                    + (plan.Market.MostItems > 1 ? " The other items are at a stock that is typical at her turn." : "")
            ),
            Grid(panels),
            More(scarce.Length - panels.Length, "item", "The others bring less, or have no range of prices.")
        );
    }

    public static Markup Curves(SequentialPlan plan, Highlights highlights)
    {
        string objective = plan.Market.Objective.Keyword(),
            heading = $"{plan.Market.Objective} curves and the chosen caps";
        IEnumerable<BuyerItem> drawable = highlights.Interests.Where(interest => CurveChart.PriorOf(interest) is not null);
        int count = drawable.Count();
        Markup[] panels =
        [
            .. drawable
                .OrderByDescending(interest => interest.Weight)
                .Take(Highlights.MostCharts)
                .OrderBy(interest => (interest.Kind.Index, interest.Local))
                .Select(interest => CurveChart.Draw(interest, plan.Market.Objective))
                .OfType<Markup>(),
        ];
        const string NoCurve = "buyers whose values come as a joint list of types have no curve for a single item";
        if (panels.Length == 0)
            return Section(
                "curves",
                heading,
                Paragraph(
                    $"There is no chart, as {(count == 0 && plan.Market.BuyerCount > 0 ? NoCurve : $"no price brings any {objective}")}."
                )
            );
        return Section(
            "curves",
            heading,
            Paragraph(
                $"A lower price sells more often. The dark curve is the expected {objective} from one buyer at each single price, were this her only item. "
                    + "The closure is the most that a coin between two prices brings within each chance of a sale. "
                    + "Her cap is the chance that the plan sets aside for her, so that the supply lasts on average."
            ),
            Grid(panels),
            More(count - panels.Length, "curve", Selection),
            Note(highlights.Interests.Count() > count ? $"Left out: {NoCurve}." : null)
        );
    }
}
