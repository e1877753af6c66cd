using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Files.Writing;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Serving;

namespace ExAnte.Service.Dashboard;

/// <summary>Each item's stock against its band, and the warnings for those that have left it.</summary>
internal sealed class StockSection(SequentialPlan plan, SaleSnapshot opening)
{
    private const int MostCharts = 24;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly StockBands _bands = new(plan, opening);

    public async Task<(string[] Warnings, Markup Section)> Draw(SaleSnapshot sale, double position)
    {
        if (sale.WhyClosed is not null)
            return ([], PageParts.Note("This host's plan is no longer the sale's, so it has no band to show."));
        if (await _bands.Await(Patience) is not { } bands)
            return ([], PageParts.Note("The plan's band is still being simulated."));

        // A held unit counts as gone, as it does for the prices.
        List<ItemStanding> items = [];
        foreach (ItemStock stock in sale.Totals.Items.Where(stock => bands.ContainsKey(stock.Name)))
            items.Add(new ItemStanding(stock, stock.Left ?? 0, bands[stock.Name], position));
        IEnumerable<Markup> charts = items.OrderByDescending(item => item.IsOutside).Take(MostCharts).Select(Chart);
        Markup section = Markup.Of($"""{PageParts.Note(Legend(sale.Totals.Items.Count))}<div class="charts">{charts}</div>""");
        return (position < plan.Market.Season?.Length ? Warnings(items) : [], section);
    }

    private static string[] Warnings(List<ItemStanding> items)
    {
        string[] paces = [.. Pace(items.Where(item => item.IsFast), "faster"), .. Pace(items.Where(item => item.IsSlow), "more slowly")];
        if (paces.Length == 0)
            return [];
        return
        [
            $"{string.Join(' ', paces)} Chance alone puts up to one item in five outside its band. "
                + "If demand is not what the market file says, correct the file and restart with --amend.",
        ];
    }

    private static string[] Pace(IEnumerable<ItemStanding> items, string pace)
    {
        string[] names = [.. items.Select(item => Phrases.Quote(item.Stock.Name))];
        return names.Length == 0 ? [] : [$"{Phrases.List(names)} {(names.Length == 1 ? "is" : "are")} selling {pace} than planned."];
    }

    private static string Legend(int items)
    {
        string legend = "The dot is the stock now, the line is the plan's mean, and the band holds eight simulated sales in ten.";
        if (items > StockBands.MostItems)
            legend += $" Only the first {StockBands.MostItems} items are watched.";
        if (items > MostCharts)
            legend += $" {MostCharts} are drawn, starting with any that are outside their bands.";
        return legend;
    }

    private Markup Chart(ItemStanding item) => new BandChart(item, Label(0), Label(item.Band.Course[^1].Position)).Draw();

    private string Label(double position) =>
        plan.Market.Season is { Start: { } start }
            ? start.AddDays(position).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            : Figures.Number(position);
}
