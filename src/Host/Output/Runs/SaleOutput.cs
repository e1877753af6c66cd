using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Terminal;
using ExAnte.Sales.Serving;

namespace ExAnte.Host.Output.Runs;

/// <summary>
/// Shows the sale of a table of bids. The stock that is left allows for everything on the ledger; the other figures are the table's.
/// </summary>
internal sealed class SaleOutput(Clerk clerk, Answer[] answers)
{
    private const int MostBidsShown = 40,
        MostSalesShown = 200;

    private SequentialPlan Plan => clerk.Plan;

    private double Revenue => answers.Sum(answer => answer.Receipt.Payment);

    private double CostToServe =>
        answers.Sum(answer => answer.Receipt.Kind.CostsToServe?.Select((cost, item) => cost * answer.Receipt.Units[item]).Sum() ?? 0);

    private double? Welfare => Plan.Market.Objective != Objective.Welfare ? null : answers.Sum(ValueReceived);

    /// <summary>The ways in which the bids stray from what the plan assumed.</summary>
    private string[] Warnings =>
        field ??= [.. new[] { SaleWording.Absent(Plan, clerk.Answers.Count), SaleWording.Unlisted(Plan, answers) }.OfType<string>()];

    private IEnumerable<string> Notes =>
        [
            .. Warnings,
            SaleWording.Shuffled,
            .. new[]
            {
                Plan.OrderOfService,
                PlanWording.Truthfulness(Plan),
                PlanWording.PayingForNothing(Plan),
            }.OfType<string>(),
        ];

    public void WriteJson()
    {
        Array.ForEach(Warnings, Messages.Warn);
        long[] left = Left();
        JsonOutput.Write(json =>
        {
            json.WriteString("composer", Plan.Composer.Name);
            json.WriteString("truthfulness", Plan.Truthfulness.Keyword());
            json.WriteNumber("seed", clerk.Seed);
            json.WriteNumber("revenue", Revenue);
            if (CostToServe is > 0 and double cost)
                json.WriteNumber("costToServe", cost);
            if (Welfare is { } welfare)
                json.WriteNumber("welfare", welfare);
            json.WriteNotes(Notes);
            json.WriteObjects("items", Plan.Market.Items, item =>
            {
                json.WriteString("name", item.Name);
                json.WriteNumber("supply", item.Supply);
                json.WriteNumber("left", left[item.Index]);
            });
            json.WriteObjects("sales", answers, json.WriteAnswer);
        });
    }

    public void WriteText(TextOutput output, string? csvPath)
    {
        List<(string, string)> facts = [("Revenue", Figures.Money(Revenue))];
        if (CostToServe is > 0 and double cost)
            facts.Add(("Cost to serve", Figures.Money(cost)));
        if (Welfare is { } welfare)
            facts.Add(("Welfare, by the bids", Figures.Money(welfare)));
        output.Heading($"Sale on {Figures.Count(answers.Length, "bid")}");
        output.Facts([.. facts, ("Composer", Plan.Composer.Name), ("Seed", $"{clerk.Seed}")]);

        long[] left = Left();
        output.Items(
            Plan.Market.Items,
            [Column.Number("Sold"), Column.Number("Left")],
            item => [Figures.Count(item.Supply - left[item.Index]), Figures.Count(left[item.Index])]
        );
        WriteSales(output, csvPath);
        foreach (string note in Notes)
            output.Paragraph(note);
    }

    private static bool IsTrade(Answer answer) => answer.Receipt.Payment > 0 || answer.Receipt.Units.Any(units => units > 0);

    private static double ValueReceived(Answer answer) =>
        answer.Receipt.Kind.Ask(() => answer.Receipt.Kind.Buyer.BundleValue(answer.Bid.Values, answer.Receipt.Units));

    private void WriteSales(TextOutput output, string? csvPath)
    {
        Answer[] listed = answers.Length <= MostBidsShown ? answers : Array.FindAll(answers, IsTrade),
            shown = [.. listed.Take(MostSalesShown)];
        (Column Column, Func<Answer, string> Cell)[] columns =
        [
            ("Buyer", answer => answer.Receipt.Kind.Name),
            ("Id", answer => answer.Bid.Id ?? ""),
            (Column.Number("Turn"), answer => Figures.Count(answer.Receipt.Turn)),
            ("Offer", answer => SaleWording.Offer(answer.Receipt)),
            ("Chance paid for", answer => SaleWording.Chances(answer.Receipt)),
            ("Receives", answer => SaleWording.Received(answer.Receipt) is { Length: > 0 } received ? received : "nothing"),
            (Column.Number("Pays"), answer => Figures.Money(answer.Receipt.Payment)),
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
                $"{more}{others}To list every bid of this same sale, run it again with --seed {clerk.Seed} and --output FILE.csv."
            );
    }

    private long[] Left()
    {
        long[] left = [.. Plan.Market.Supplies];
        foreach (Receipt receipt in clerk.Answers.Select(answer => answer.Receipt))
        {
            for (int local = 0; local < receipt.Units.Length; local++)
                left[receipt.Kind.Items[local]] -= receipt.Units[local];
        }

        return left;
    }
}
