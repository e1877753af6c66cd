using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Engine.Evaluation.Baselines.Auctions;
using ExAnte.Engine.Evaluation.Baselines.FixedPrices;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Simulations;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Comparisons;

/// <summary>What a comparison shows, in plain words for the terminal and the report.</summary>
internal static class ComparisonWords
{
    private const int MostPricesShown = 20;

    public static IReadOnlyList<Column> Columns(Comparison comparison) =>
        [
            "Way of selling",
            Column.Number($"Mean {comparison.Plan.Market.Measure()}"),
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
                row.Guarantee is { } guarantee ? Figures.MoneyDown(guarantee) : "none",
                row.Truthfulness?.Keyword() ?? "none",
                Remark(comparison, row),
            }
        );

    /// <summary>A standard error to two digits. One that is only the rounding of the mean reads as zero.</summary>
    public static string Error(double error, double mean) => Figures.Roughly(error > 1e-12 * Math.Abs(mean) ? error : 0, digits: 2);

    public static string Method(Comparison comparison) =>
        $"Each way of selling met the same buyers in {MeanWording.Trials(comparison.Plan.Market, comparison.Trials)} "
        + $"(seed {comparison.Seed}).";

    /// <summary>What qualifies the table's figures.</summary>
    public static IEnumerable<string> Notes(Comparison comparison)
    {
        CheckedMarket market = comparison.Plan.Market;
        if (market.MeasureMeaning() is { } meaning)
            yield return meaning;
        if (MeanWording.Caution(market.Stated) is { } caution)
            yield return caution;
        foreach (ComparisonRow row in comparison.Rows)
        {
            if (row.Plan?.GuaranteeConfidence is { } chance)
                yield return $"The guarantee of {row.Name} is statistical: it holds with {Figures.Percent(chance)} confidence.";
        }
    }

    /// <summary>For each row but the live composers', how it stands against the best of those, and what it is.</summary>
    public static IEnumerable<string> Verdicts(Comparison comparison)
    {
        foreach (ComparisonRow row in comparison.Rows.Where(row => !row.IsLiveComposer && row != comparison.Yardstick))
        {
            string standing = row.IsBaseline ? Standing(comparison, row) : GainFromBids(comparison, row);
            string?[] sentences = [standing, Nature(comparison.Plan.Market, row), ShortOrders(row), Coverage(comparison, row)];
            yield return string.Join(' ', sentences.OfType<string>());
        }
    }

    /// <summary>A row as the subject of a sentence.</summary>
    public static string Subject(ComparisonRow row) =>
        row.Name switch
        {
            ComparisonRow.StaticPrices => "Posting fixed prices (static-prices), which comes with no guarantee,",
            ComparisonRow.BidPrices => "Pricing by fixed bid prices (bid-prices), which comes with no guarantee,",
            ComparisonRow.Myerson => "An auction that collects every bid before it sells (myerson)",
            ComparisonRow.Prophet => "Knowing every value in advance (prophet)",
            _ => row.IsLiveComposer ? $"The {row.Name} composer" : $"An auction that collects every bid before it sells ({row.Name})",
        };

    public static string Price(double price, PriceRule? rule = null) => double.IsFinite(price) ? Figures.Price(price, rule) : "not on sale";

    /// <summary>Each item or product that a buyer names, with its fixed price, and a last row that counts those not shown.</summary>
    public static IEnumerable<string[]> Prices(Comparison comparison, FoundPrices found)
    {
        CheckedMarket market = comparison.Plan.Market;
        HashSet<int> named = [.. market.Present.SelectMany(kind => kind.Items)];
        foreach (Item item in market.ItemsAndProducts.Where(item => named.Contains(item.Index)).Take(MostPricesShown))
            yield return [item.Name, Price(found.Prices[item.Index], item.PriceRule)];
        if (named.Count > MostPricesShown)
            yield return [$"and {Figures.Count(named.Count - MostPricesShown)} more", "see compare --json"];
    }

    private static string Remark(Comparison comparison, ComparisonRow row)
    {
        if (row.IsLiveComposer)
            return row == comparison.BestComposer ? "best composer" : "";
        string role = row.IsBaseline ? "baseline" : "collects bids";
        return comparison.Standing(row) > 0 ? $"{role}, wins" : role;
    }

    private static string Gap(Comparison comparison, ComparisonRow row)
    {
        Tally lead = comparison.Lead(row);
        string each = comparison.Plan.Market.Season is null ? "a sale" : "a season";
        return $"{Figures.Money(Math.Abs(lead.Mean))} {each} (standard error {Error(lead.StandardError, row.Tally.Mean)})";
    }

    private static string Standing(Comparison comparison, ComparisonRow row)
    {
        string best = comparison.Yardstick.Name;
        string rank = comparison.BestComposer is null ? "" : ", the best composer that sells live,";
        return comparison.Standing(row) switch
        {
            > 0 => $"The baseline {row.Name} wins: it beats {best}{rank} by {Gap(comparison, row)}.",
            < 0 => $"The baseline {row.Name} trails {best} by {Gap(comparison, row)}.",
            _ => $"The baseline {row.Name} is level with {best}, as far as these trials can tell.",
        };
    }

    private static string GainFromBids(Comparison comparison, ComparisonRow row)
    {
        string best = comparison.Yardstick.Name;
        return comparison.Standing(row) switch
        {
            > 0 => $"Collecting bids gains: {row.Name} beats {best}, the best composer that sells live, by {Gap(comparison, row)}.",
            < 0 => $"Collecting bids under this rule gains nothing: {row.Name} trails {best} by {Gap(comparison, row)}.",
            _ => $"Collecting bids shows no gain: {row.Name} is level with {best}, as far as these trials can tell.",
        };
    }

    private static string Nature(CheckedMarket market, ComparisonRow row) =>
        row.Name switch
        {
            ComparisonRow.StaticPrices => NatureOfStaticPrices(market, row.Prices!),
            ComparisonRow.BidPrices => "It values each unit of stock at a bid price that never moves, "
                + "the item's shadow price, and posts each kind of buyer fixed prices chosen for that cost.",
            ComparisonRow.Myerson => "It is the optimal auction, which needs every bid before it sells anything.",
            ComparisonRow.Prophet => NatureOfProphet(market),
            _ => "It needs every bid before it sells anything.",
        };

    private static string NatureOfStaticPrices(CheckedMarket market, FoundPrices found)
    {
        string price = market.HasPriceRules ? "one allowed price" : "one price";
        string goods = market.Products.Count > 0 ? "item or product" : "item";
        string choice = found.TrainingSales > 0
            ? $"The prices are the best found on other buyers, in {MeanWording.Trials(market, found.TrainingSales)}."
            : "The price is the best found by exact calculation.";
        return $"It posts {price} for each {goods}, the same for everybody, first come, first served. {choice}";
    }

    private static string NatureOfProphet(CheckedMarket market) =>
        $"It knows every value in advance, and gives the {Figures.Count(market.Supplies[0], "unit")} to those who gain most."
        + (Prophet.IgnoresBudgets(market) ? " It ignores budgets." : "");

    private static string? ShortOrders(ComparisonRow row) =>
        row is { Name: ComparisonRow.StaticPrices or ComparisonRow.BidPrices, Truthfulness: null }
            ? "A buyer who finds too few units left gets those, and might have gained by asking for something else."
            : null;

    private static string? Coverage(Comparison comparison, ComparisonRow row)
    {
        if (row.IsOutsideClass)
            return "It is outside the class that the bound covers, so it may exceed the bound.";
        bool postsPrices = row.Name is ComparisonRow.StaticPrices or ComparisonRow.BidPrices;
        return comparison.Plan.Ceiling is null || postsPrices ? null : "The ceiling is for posted prices, and does not limit it.";
    }
}
