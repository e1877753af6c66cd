using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Host.Output.Runs;
using ExAnte.Host.Output.Terminal;
using ExAnte.Sales.Ledgers;

namespace ExAnte.Host.Output.Ledgers;

/// <summary>Shows a ledger's totals, its plans and its latest sales.</summary>
internal sealed class LedgerText(LedgerHistory history, TextOutput output)
{
    private const int MostRowsShown = 20;

    private SaleTotals Totals => history.Totals;

    public void Write(string name, string? csvPath)
    {
        output.Heading($"Ledger {name}");
        output.Facts(Facts());
        WriteItems();
        WritePlans();
        WriteSales();
        output.Paragraph("The revenue and the units sold count only what is confirmed and not cancelled.");
        if (csvPath is not null)
            output.Paragraph($"Every bid and order is in {csvPath}.");
    }

    private static string Known(int? count) => count is { } known ? Figures.Count(known) : "unknown";

    private static string Stamp(DateTimeOffset? at) =>
        at?.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture) ?? "unknown";

    private static string Received(Order order) =>
        order.Items.Count == 0
            ? "nothing"
            : string.Join(", ", order.Items.Select(item => item.Units == 1 ? item.Name : $"{Figures.Count(item.Units)} {item.Name}"));

    private IEnumerable<(string, string)> Facts()
    {
        yield return ("Revenue", SaleWording.Amount(Totals.Revenue));
        if (Totals.Profit is { } profit && profit != Totals.Revenue)
            yield return ("Profit, with the salvage of what is unsold", SaleWording.Amount(profit));
        int bids = history.Orders.Count(order => order.IsBid);
        (string Label, int Count)[] counts =
        [
            ("Bids", bids),
            ("Orders", history.Orders.Count - bids),
            ("Held", Totals.OpenHolds),
            ("Cancelled", history.Orders.Count(order => order.Status == OrderStatus.Cancelled)),
            ("Expired", history.Orders.Count(order => order.Status == OrderStatus.Expired)),
        ];
        foreach (var (label, count) in counts)
        {
            if (count > 0)
                yield return (label, Figures.Count(count));
        }
    }

    private void WriteItems()
    {
        static string[] Row(ItemStock item) => [item.Name, Known(item.Supply), Known(item.Sold), Known(item.Held), Known(item.Left)];
        Column[] columns = ["Item", Column.Number("Supply"), Column.Number("Sold"), Column.Number("Held"), Column.Number("Left")];
        if (Totals.Items.Count > 0)
            output.Table(columns, Totals.Items.Take(MostRowsShown).Select(Row));
        if (Totals.Items.Count > MostRowsShown)
            output.Paragraph($"And {Figures.Count(Totals.Items.Count - MostRowsShown, "more item")}; --json lists them all.");
        if (history.Plans[^1].Plan.Items is null)
            output.Paragraph("Release 1.0 did not record the supply. The next 'exante run' on this ledger adds it.");
    }

    private void WritePlans()
    {
        output.Table(
            ["Planned (UTC)", "Reason", "Composer", Column.Number("Guarantee from then")],
            history.Plans.TakeLast(MostRowsShown).Select(entry => new[]
            {
                Stamp(entry.At),
                entry.Plan.Change is { } change ? $"{entry.Plan.Reason}: {change}" : entry.Plan.Reason,
                entry.Plan.Composer,
                entry.Plan.Guarantee is { } guarantee ? Figures.MoneyDown(guarantee) : "none",
            })
        );
        if (history.Plans.Count > MostRowsShown)
            output.Paragraph($"These are the last of {Figures.Count(history.Plans.Count, "plan")}; --json lists them all.");
    }

    private void WriteSales()
    {
        static string[] Row(Order order) =>
            [Stamp(order.At), order.Buyer, order.Id ?? "", Received(order), Figures.Price(order.Payment), order.Status.Keyword()];
        Order[] latest = [.. history.Orders.Where(order => order.Items.Count > 0 || order.Payment > 0).TakeLast(MostRowsShown)];
        if (latest.Length > 0)
            output.Table(["Recorded (UTC)", "Buyer", "Id", "Receives", Column.Number("Pays"), "Status"], latest.Select(Row));
        if (history.Orders.Count > latest.Length)
        {
            output.Paragraph(
                $"Not shown: {Figures.Count(history.Orders.Count - latest.Length)} that came earlier, or received and paid nothing. "
                    + "--output FILE.csv and --json list them all."
            );
        }
    }
}
