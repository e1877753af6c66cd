using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Terminal;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Serving;

namespace ExAnte.Host.Output.Runs;

/// <summary>Shows the sale of a table of bids. The stock and the profit are the whole sale's; the other figures are the table's.</summary>
internal sealed class SaleOutput(TableSale sale)
{
    private const int MostBidsShown = 40,
        MostSalesShown = 200;

    private readonly SaleTotals _totals = sale.State.Totals();

    private Plan Plan => sale.Plan;

    /// <summary>The ways in which the bids stray from what the plan assumed.</summary>
    private string[] Warnings =>
        field ??= [.. new[] { SaleWording.Absent(Plan, sale.State.Bids), SaleWording.Unlisted(Plan, sale.Answers) }.OfType<string>()];

    public void WriteJson()
    {
        Array.ForEach(Warnings, Messages.Warn);
        JsonOutput.Write(json =>
        {
            json.WriteString("composer", Plan.Composer.Name);
            json.WriteString("truthfulness", Plan.Truthfulness.Keyword());
            json.WriteNumber("seed", sale.Seed);
            json.WriteNumber("revenue", sale.Revenue);
            json.WriteNumberOrNull("profit", _totals.Profit);
            if (sale.CostToServe is > 0 and double cost)
                json.WriteNumber("costToServe", cost);
            if (sale.ValueReceived is { } welfare)
                json.WriteNumber("welfare", welfare);
            json.WriteNotes(Notes());
            json.WriteObjects("items", _totals.Items, item =>
            {
                json.WriteString("name", item.Name);
                json.WriteNumberOrNull("supply", item.Supply);
                json.WriteNumberOrNull("left", item.Left);
            });
            json.WriteObjects("sales", sale.Answers, json.WriteAnswer);
        });
    }

    public void WriteText(TextOutput output, string? csvPath)
    {
        output.Heading($"Sale on {Figures.Count(sale.Answers.Length, "bid")}");
        output.Facts([.. MoneyFacts(), ("Composer", Plan.Composer.Name), ("Seed", $"{sale.Seed}")]);
        Dictionary<string, ItemStock> stock = _totals.Items.ToDictionary(item => item.Name);
        Column[] columns = [Column.Number("Sold"), Column.Number("Left"), Column.Number("Held")];
        int shown = _totals.OpenHolds > 0 ? 3 : 2;
        output.Items(Plan.Market.Items, columns[..shown], item => Cells(stock.GetValueOrDefault(item.Name))[..shown]);
        WriteSales(output, csvPath);
        if (Plan is SealedPlan)
            WriteMenus(output);
        foreach (string note in Notes())
            output.Paragraph(note);
    }

    private static string[] Cells(ItemStock? item) =>
        item is null ? ["", "", ""] : [Figures.Count(item.Sold), Figures.Count(item.Left ?? 0), Figures.Count(item.Held)];

    private static bool IsTrade(Answer answer) => answer.Receipt.Payment > 0 || answer.Receipt.Units.Any(units => units > 0);

    private IEnumerable<(string, string)> MoneyFacts()
    {
        bool hasCosts = SaleWording.HasCosts(Plan);
        string gross = hasCosts ? ", before costs" : "";
        yield return ($"Revenue{gross}", SaleWording.Amount(sale.Revenue));
        if (sale.CostToServe is > 0 and double cost)
            yield return ("Cost to serve", Figures.Money(cost));
        if (hasCosts && _totals.Profit is { } profit)
            yield return (sale.IsWhole ? "Profit" : "Profit of the whole sale", SaleWording.Amount(profit));
        if (sale.ValueReceived is { } welfare)
            yield return ($"Welfare, by the bids{gross}", Figures.Money(welfare));
    }

    private IEnumerable<string> Notes()
    {
        int cancelled = sale.Answers.Count(answer => answer.IsCancelled);
        string?[] notes =
        [
            .. Warnings,
            sale.IsWhole
                ? null
                : "The revenue shown is this table's, but the stock and the profit are those of the whole ledger, whose "
                    + $"{SaleWording.Requests(sale.State)} brought {SaleWording.Amount(_totals.Revenue)}.",
            cancelled == 0 ? null : $"The totals leave out {Figures.Count(cancelled, "bid")} whose sale has been cancelled.",
            SaleWording.HasCosts(Plan)
                ? "Revenue is the sum of the payments. Profit is revenue less all costs, plus the salvage of the units left."
                : null,
            SaleWording.OrderOfTable(Plan),
            (Plan as SequentialPlan)?.OrderOfService,
            PlanNotes.Truthfulness(Plan),
            PlanNotes.OneBidEach,
            PlanNotes.PayingForNothing(Plan),
        ];
        return notes.OfType<string>();
    }

    /// <summary>The prices of the bundles that an auction's bidders faced, where they are few enough to read.</summary>
    private void WriteMenus(TextOutput output)
    {
        static IEnumerable<string[]> Rows(Answer answer) =>
            (answer.Receipt.Offer?.Menu ?? []).Select(entry => new[]
            {
                answer.Receipt.Kind.Name,
                Figures.Count(answer.Receipt.Turn),
                OfferWording.Bundle(answer.Receipt.Kind, entry.Units),
                Figures.Price(entry.Payment),
            });
        string[][] rows = [.. sale.Answers.SelectMany(Rows).Take(MostSalesShown + 1)];
        if (rows.Length is > 0 and <= MostSalesShown && sale.Answers.Length <= MostBidsShown)
            output.Table(["Buyer", Column.Number("Priority"), "Bundle on her menu", Column.Number("Price")], rows);
    }

    private void WriteSales(TextOutput output, string? csvPath)
    {
        Answer[] answers = sale.Answers;
        Answer[] listed = answers.Length <= MostBidsShown ? answers : Array.FindAll(answers, IsTrade),
            shown = [.. listed.Take(MostSalesShown)];
        (Column Column, Func<Answer, string> Cell)[] columns =
        [
            ("Buyer", answer => answer.Receipt.Kind.Name),
            ("Id", answer => answer.Bid.Id ?? ""),
            (Column.Number(Plan is SequentialPlan ? "Turn" : "Priority"), answer => Figures.Count(answer.Receipt.Turn)),
            ("Time", answer => answer.Receipt.Time?.ToString() ?? ""),
            ("Offer", answer => SaleWording.Offer(answer.Receipt)),
            ("Chance paid for", answer => SaleWording.Chances(answer.Receipt)),
            ("Receives", answer => SaleWording.Received(answer.Receipt) is { Length: > 0 } received ? received : "nothing"),
            (Column.Number("Pays"), answer => Figures.Price(answer.Receipt.Payment)),
            ("Status", answer => answer.IsCancelled ? "cancelled" : ""),
        ];
        columns = Array.FindAll(columns, column => shown.Any(answer => column.Cell(answer) != ""));
        if (shown.Length > 0)
            output.Table(
                [.. columns.Select(column => column.Column)],
                shown.Select(answer => Array.ConvertAll(columns, column => column.Cell(answer)))
            );

        string more = listed.Length > shown.Length ? $"{Figures.Count(listed.Length - shown.Length)} more receive or pay something. " : "";
        string others =
            answers.Length > listed.Length
                ? $"{Figures.Count(answers.Length - listed.Length, "bid receives and pays", "bids receive and pay")} nothing. "
                : "";
        if (csvPath is not null)
            output.Paragraph($"{more}{others}Every bid's outcome is in {csvPath}.");
        else if (more + others != "")
            output.Paragraph(
                $"{more}{others}To list every bid of this same sale, run it again with --seed {sale.Seed} and --output FILE.csv."
            );
    }
}
