using ExAnte.Engine.Markets;
using ExAnte.Files.Writing;
using ExAnte.Sales.Serving;

namespace ExAnte.Host.Output.Runs;

internal static class SalesCsv
{
    /// <summary>One row for each bid, with a column of units received for each item.</summary>
    public static void Write(CsvWriter csv, Market market, IEnumerable<Answer> answers)
    {
        csv.Header(["buyer", "id", .. market.Items.Select(item => item.Name), "payment", "turn", "chances", "offer"]);
        int[] units = new int[market.Items.Count];
        foreach (Answer answer in answers)
        {
            Receipt receipt = answer.Receipt;
            Array.Clear(units);
            for (int local = 0; local < receipt.Units.Length; local++)
                units[receipt.Kind.Items[local]] = receipt.Units[local];
            csv.Text(receipt.Kind.Name).Text(answer.Bid.Id);
            foreach (int received in units)
                csv.Number(received);
            csv.Number(receipt.Payment).Number(receipt.Turn).Text(SaleWording.Chances(receipt)).Text(SaleWording.Offer(receipt)).EndRow();
        }
    }
}
