using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Files.Writing;
using ExAnte.Sales.Ledgers.Records;

namespace ExAnte.Sales.Ledgers;

/// <summary>The fields of an order and of a sale's totals, for the service and the commands alike.</summary>
internal static class LedgerJson
{
    public static void WriteOrder(this Utf8JsonWriter json, Order order)
    {
        json.WriteString("id"u8, order.Id);
        json.WriteString("status"u8, order.Status.Keyword());
        json.WriteUnits("items", order.Items);
        json.WriteNumber("payment"u8, order.Payment);
        if (order.HeldUntil is { } until)
            json.WriteString("heldUntil"u8, until.UtcDateTime);
    }

    public static void WriteTotals(this Utf8JsonWriter json, SaleTotals totals)
    {
        json.WriteNumber("revenue"u8, totals.Revenue);
        json.WriteNumberOrNull("profit", totals.Profit);
        json.WriteObjects("items", totals.Items, item =>
        {
            json.WriteString("name"u8, item.Name);
            json.WriteNumberOrNull("supply", item.Supply);
            json.WriteNumber("sold"u8, item.Sold);
            json.WriteNumber("held"u8, item.Held);
            json.WriteNumberOrNull("left", item.Left);
        });
    }
}
