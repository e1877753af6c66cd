using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Selling;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Reports.Charts;
using ExAnte.Host.Output.Terminal;

using static ExAnte.Host.Output.Reports.Html.Blocks;

namespace ExAnte.Host.Output.Reports.Sections;

/// <summary>Each item's bid price over time and stock: charts of the items that matter most, and a table of the others too.</summary>
internal static class BidPriceSection
{
    private const int MostItems = 200;
    private const int MostMoments = 5;

    public static Markup Write(SequentialPlan plan, Highlights highlights)
    {
        if (!BidPrices.AreShown(plan) || highlights.ScarceItems.Length == 0)
            return Markup.Empty;
        bool isMany = highlights.ScarceItems.Length > MostCharts;
        List<Markup> panels = [];
        if (isMany && BidPriceChart.AcrossItems(plan) is { } overview)
            panels.Add(Figure("Every item", "At the start, with the whole supply", overview));
        foreach (Item item in Highlights.Top(highlights.ScarceItems, MostCharts - panels.Count))
        {
            if (BidPriceChart.OverTime(plan, item) is { } chart)
                panels.Add(Figure(item.Name, "By the units left", chart));
        }

        string selection = isMany ? " The charts follow the items that bring the most." : "";
        Item[] listed = Highlights.Top(highlights.ScarceItems, MostItems);
        return Section(
            "bid-prices",
            "Bid prices over time and stock",
            Paragraph($"{BidPrices.Meaning(plan.Market)}{BidPrices.OtherItems(plan.Market)}{selection}"),
            Grid(panels),
            Folded($"The bid prices of {Figures.Count(listed.Length, "item")} as a table", Figured(plan, listed)),
            More(highlights.ScarceItems.Length - listed.Length, "item", "'exante plan --bid-prices FILE.csv' writes them all.")
        );
    }

    private static Markup Figured(SequentialPlan plan, Item[] items)
    {
        (string Label, Turn Turn)[] moments = BidPrices.Moments(plan.Market, MostMoments);
        ShownBidPrices bidPrices = new(plan);
        string noun = plan.Market.Season?.Start is null ? $"{BidPrices.MomentNoun(plan.Market)} " : "";
        string[] Row(Item item, int left) =>
            [item.Name, Figures.Count(left), .. moments.Select(at => bidPrices.Text(at.Turn, item.Index, left))];
        return Table(
            ["Item", Column.Number("Units left"), .. moments.Select(moment => Column.Number(noun + moment.Label))],
            items.SelectMany(item => LineChart.Three(Spread.StockLevels(item.Supply)), Row)
        );
    }
}
