using System.Text;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Files.Writing;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Serving;
using ExAnte.Service.Desk;
using ExAnte.Service.Http;
using Microsoft.AspNetCore.Http;

namespace ExAnte.Service.Dashboard;

/// <summary>The admin's one page. It has no script, loads nothing, and reloads itself.</summary>
internal sealed class DashboardPage(SequentialPlan plan, SaleDesk desk, string title, TimeProvider clock)
{
    private const string SecurityPolicy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'";

    private static readonly Markup Style = Markup.Trusted(Encoding.UTF8.GetString(Embedded.Bytes("dashboard.css")));

    private readonly StockSection _stock = new(plan, desk.Snapshot);
    private readonly PriceSection _prices = new(plan);

    public async Task Send(HttpContext http)
    {
        SaleSnapshot sale = desk.Snapshot;
        DateTimeOffset now = clock.GetUtcNow();
        double position = plan.Market.Season is { Start: not null } season ? season.TimeAt(now) : sale.Position;
        var (stockWarnings, stock) = await _stock.Draw(sale, position);
        Markup page = Markup.Of(
            $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="refresh" content="15"><link rel="icon" href="data:,"><title>{title}</title><style>{Style}</style></head>
            <body><main><h1>{title}</h1><p class="note">As of {PageParts.Time(now)} UTC. {Progress(position)}</p>
            {HostWarnings(sale).Concat(stockWarnings).Select(PageParts.Warning)}
            <dl>{Totals(sale.Totals)}</dl>
            <section><h2>Stock against the plan</h2>{stock}</section>
            <section><h2>Prices now</h2>{_prices.Draw(sale, position)}</section>
            <section><h2>Recent orders</h2>{Orders(sale.Recent)}</section>
            </main></body></html>
            """
        );
        http.Response.Headers.ContentSecurityPolicy = SecurityPolicy;
        await http.SendBytes(StatusCodes.Status200OK, "text/html; charset=utf-8", Encoding.UTF8.GetBytes(page.ToString()));
    }

    private static Markup Figure(string name, string value) => Markup.Of($"<div><dt>{name}</dt><dd>{value}</dd></div>");

    private static Markup Orders(IReadOnlyList<Order> orders)
    {
        if (orders.Count == 0)
            return PageParts.Note("There are none yet.");
        return PageParts.Table(["Time (UTC)", "Id", "Buyer", "Items", "Status", "Payment"], orders.Select(Cells));
    }

    private static string[] Cells(Order order) =>
        [
            order.At is { } at ? PageParts.Time(at) : "",
            order.Id ?? "",
            order.Buyer,
            string.Join(", ", order.Items.Select(item => item.Units == 1 ? item.Name : $"{Figures.Count(item.Units)} × {item.Name}")),
            order.Status.Keyword(),
            Figures.Money(order.Payment),
        ];

    private IEnumerable<Markup> Totals(SaleTotals totals)
    {
        yield return Figure("Revenue", Figures.Money(totals.Revenue));
        if (plan.Market.HasCosts && totals.Profit is { } profit)
            yield return Figure("Profit, with salvage", Figures.Money(profit));
        yield return Figure("Units sold", Figures.Count(totals.Items.Sum(item => (long)item.Sold)));
        yield return Figure("Units held", Figures.Count(totals.Items.Sum(item => (long)item.Held)));
        yield return Figure("Units left", Figures.Count(totals.Items.Sum(item => (long)(item.Left ?? 0))));
    }

    private IEnumerable<string> HostWarnings(SaleSnapshot sale)
    {
        if (!desk.IsInTouch)
            yield return "The ledger cannot be reached, so this host is not selling, and these figures may be old.";
        if (sale.WhyClosed is { } why)
            yield return ReplyProblems.Closed(why).Detail;
    }

    private string Progress(double position)
    {
        if (plan.Market.Season is not Season season)
            return $"{Figures.Count((long)position)} of {Figures.Count(plan.Market.BuyerCount, "turn")} have passed.";
        if (position < 0)
            return "The season has not begun.";
        if (!season.Contains(position))
            return "The season has ended.";
        return $"{Figures.Percent(position / season.Length)} of the season has passed.";
    }
}
