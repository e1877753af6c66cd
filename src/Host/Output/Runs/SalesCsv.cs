using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Files.Writing;
using ExAnte.Sales.Serving;

namespace ExAnte.Host.Output.Runs;

internal static class SalesCsv
{
    /// <summary>One row for each bid, with a column of units received for each item and product.</summary>
    /// <remarks>A season adds the column <c>time</c>, and a cancellation the column <c>cancelled</c>.</remarks>
    public static void Write(CsvWriter csv, Plan plan, IReadOnlyList<Answer> answers)
    {
        Market market = plan.Market.Stated;
        string[] goods = [.. market.Items.Concat(market.Products).Select(item => item.Name)];
        bool hasCancellations = answers.Any(answer => answer.IsCancelled);
        List<string> header = ["buyer", "id", .. goods, "payment", "turn", "chances", "offer"];
        if (market.Season is not null)
            header.Add("time");
        if (hasCancellations)
            header.Add("cancelled");
        csv.Header(header);

        int[] units = new int[goods.Length];
        foreach (Answer answer in answers)
        {
            Receipt receipt = answer.Receipt;
            Array.Clear(units);
            for (int local = 0; local < receipt.Units.Length; local++)
                units[receipt.Kind.Items[local]] = receipt.Units[local];
            csv.Text(receipt.Kind.Name).Text(answer.Bid.Id);
            foreach (int received in units)
                csv.Number(received);
            csv.Number(receipt.Payment).Number(receipt.Turn).Text(SaleWording.Chances(receipt));
            csv.Text(plan is SealedPlan ? SaleWording.PricesFaced(receipt) : SaleWording.Offer(receipt));
            if (market.Season is not null)
                csv.Text(receipt.Time?.ToString());
            if (hasCancellations)
                csv.Text(answer.IsCancelled ? "yes" : "no");
            csv.EndRow();
        }
    }
}
