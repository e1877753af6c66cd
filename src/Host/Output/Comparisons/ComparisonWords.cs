using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Engine.Evaluation.Baselines.Auctions;
using ExAnte.Engine.Evaluation.Baselines.FixedPrices;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Comparisons;

/// <summary>What a comparison shows, in plain words for the terminal and the report.</summary>
internal static class ComparisonWords
{
    private const int MostPricesShown = 20;

    public static IReadOnlyList<Column> Columns(Comparison comparison) =>
        [
            "Way of selling",
            Column.Number($"Mean {comparison.Plan.Market.Objective.Keyword()}"),
            Column.Number("Std. error"),
            Column.Number("Of bound"),
            Column.Number("Guarantee"),
            "Truthfulness",
            "",
        ];

    public static IEnumerable<string[]> Rows(Comparison comparison) =>
        comparison.Rows.Select(row =>
            new[]
            {
                row.Name,
                Figures.Money(row.Tally.Mean),
                Error(row.Tally.StandardError, row.Tally.Mean),
                comparison.ShareOfBound(row.Tally.Mean) is { } share ? Figures.Percent(share) : "-",
                row.Guarantee is { } guarantee ? Figures.Money(guarantee) : "none",
                row.Truthfulness?.Keyword() ?? "none",
                row == comparison.BestComposer ? "best composer"
                : !row.IsBaseline ? ""
                : comparison.Standing(row) > 0 ? "baseline, wins"
                : "baseline",
            }
        );

    /// <summary>A standard error to two digits. One that is only the rounding of the mean reads as zero.</summary>
    public static string Error(double error, double mean) => Figures.Roughly(error > 1e-12 * Math.Abs(mean) ? error : 0, digits: 2);

    public static string Method(Comparison comparison) =>
        $"Each way of selling met the same buyers in {Figures.Count(comparison.Trials, "simulated sale")} (seed {comparison.Seed}).";

    /// <summary>For each baseline, how it stands against the best composer and what it is.</summary>
    public static IEnumerable<string> Verdicts(Comparison comparison) =>
        comparison
            .Rows.Where(row => row.IsBaseline)
            .Select(row =>
                $"{Standing(comparison, row)} {Nature(comparison, row)}"
                + (row.IsOutsideClass ? " It is outside the class that the bound covers, so it may exceed the bound." : "")
            );

    public static string Price(double price) => double.IsFinite(price) ? Figures.Money(price) : "not on sale";

    /// <summary>Each item with its fixed price, and a last row that counts those not shown.</summary>
    public static IEnumerable<string[]> Prices(Comparison comparison, FoundPrices found) =>
        comparison
            .Plan.Market.Items.Zip(found.Prices)
            .Take(MostPricesShown)
            .Select(entry => new[] { entry.First.Name, Price(entry.Second) })
            .Concat(
                found.Prices.Length > MostPricesShown
                    ?
                    [
                        [$"and {Figures.Count(found.Prices.Length - MostPricesShown)} more", "see compare --json"],
                    ]
                    : []
            );

    private static string Standing(Comparison comparison, ComparisonRow row)
    {
        var lead = comparison.Lead(row);
        string best = comparison.BestComposer.Name;
        string gap = $"{Figures.Money(Math.Abs(lead.Mean))} a sale (standard error {Error(lead.StandardError, row.Tally.Mean)})";
        return comparison.Standing(row) switch
        {
            > 0 => $"The baseline {row.Name} wins: it beats {best}, the best composer, by {gap}.",
            < 0 => $"The baseline {row.Name} trails {best} by {gap}.",
            _ => $"The baseline {row.Name} is level with {best}, as far as these sales can tell.",
        };
    }

    private static string Nature(Comparison comparison, ComparisonRow row) =>
        row switch
        {
            { Prices: { } found } => "It posts one price for each item, first come, first served. "
                + (
                    found.TrainingSales > 0
                        ? $"The prices are the best found on {Figures.Count(found.TrainingSales, "other simulated sale")}."
                        : "The price was chosen by exact calculation."
                )
                + (
                    row.Truthfulness is null
                        ? " A buyer who finds too few units left gets those, and might have gained by asking for something else."
                        : ""
                ),
            { Name: ComparisonRow.Myerson } => "It is the optimal auction, which needs every bid before it sells anything.",
            _ =>
                $"It knows every value in advance, and gives the {Figures.Count(comparison.Plan.Market.Supplies[0], "unit")} to those who gain most."
                    + (Prophet.IgnoresBudgets(comparison.Plan.Market) ? " It ignores budgets." : ""),
        };
}
