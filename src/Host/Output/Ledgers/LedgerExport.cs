using System.Globalization;
using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Files.Writing;
using ExAnte.Sales.Ledgers;

namespace ExAnte.Host.Output.Ledgers;

/// <summary>A whole ledger for programs and spreadsheets. It leaves out the seed, the key of the quotes and the values bid.</summary>
internal static class LedgerExport
{
    public static void WriteJson(Utf8JsonWriter json, LedgerHistory history)
    {
        json.WriteTotals(history.Totals);
        json.WriteObjects("plans", history.Plans, entry =>
        {
            json.WriteString("reason", entry.Plan.Reason);
            json.WriteString("composer", entry.Plan.Composer);
            json.WriteNumberOrNull("guarantee", entry.Plan.Guarantee);
            json.WriteString("change", entry.Plan.Change);
            json.WriteString("recorded", Stamp(entry.At));
        });
        json.WriteObjects("sales", history.Orders, order =>
        {
            json.WriteString("buyer"u8, order.Buyer);
            json.WriteOrder(order);
            json.WriteString("kind"u8, KindOf(order));
            history.TimeOf(order)?.Write(json);
            json.WriteString("recorded"u8, Stamp(order.At));
        });
    }

    /// <summary>A row for each bid and order, with a column of units for each item, and for each product that was ever taken.</summary>
    public static void WriteCsv(CsvWriter csv, LedgerHistory history)
    {
        IEnumerable<string> taken = history.Orders.SelectMany(order => order.Items).Select(item => item.Name);
        string[] goods = [.. history.Totals.Items.Select(item => item.Name).Union(taken)];
        Dictionary<string, int> columns = goods.Index().ToDictionary(good => good.Item, good => good.Index);
        csv.Header(["buyer", "id", .. goods, "payment", "status", "kind", "time", "recorded"]);
        int[] units = new int[goods.Length];
        foreach (Order order in history.Orders)
        {
            Array.Clear(units);
            foreach (var (name, count) in order.Items)
                units[columns[name]] = count;
            csv.Text(order.Buyer).Text(order.Id);
            foreach (int count in units)
                csv.Number(count);
            csv.Number(order.Payment).Text(order.Status.Keyword()).Text(KindOf(order));
            csv.Text(history.TimeOf(order)?.ToString()).Text(Stamp(order.At)).EndRow();
        }
    }

    private static string KindOf(Order order) => order.IsBid ? "bid" : "order";

    private static string? Stamp(DateTimeOffset? at) =>
        at?.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);
}
