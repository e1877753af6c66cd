using System.Diagnostics;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Bench;

/// <summary>Times the tuning and the clearing of sealed-bid auctions, and measures what they earn.</summary>
internal static class SealedBidBench
{
    private const string Composer = "sealed-bid";

    public static void Run(Executable exante, string scratch, bool smoke)
    {
        (int Bidders, int Items)[] sizes = smoke ? [(1, 1)] : [(1, 2), (2, 2), (2, 5), (3, 10)];
        List<(string Name, string Path)> markets = [.. sizes.Select(size => ($"{size.Bidders} × {size.Items}", Additive(scratch, size)))];
        if (!smoke)
            markets.AddRange(("The hotel", Hotel(scratch, 1)), ("The hotel, 40 times as large", Hotel(scratch, 40)));

        Console.WriteLine("| `plan --composer sealed-bid` | Seconds | Peak GB | Guarantee | Mean | Standard error | Mean of `dynamic` |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach (var (name, path) in markets)
        {
            Measurement Simulate(string composer) => exante.Fastest(1, "simulate", path, "--composer", composer, "--trials", "50000");

            Measurement plan = exante.Fastest(1, "plan", path, "--composer", Composer);
            IReadOnlyDictionary<string, double> sold = Simulate(Composer).Figures;
            string means = $"{sold["mean"]:G6} | {sold["standardError"]:G2} | {Simulate("dynamic").Figures["mean"]:G6}";
            Console.WriteLine($"| {name} | {plan.TimeAndMemory} | {plan.Guarantee:G6} | {means} |");
        }

        Console.WriteLine();
        TimeClearing(MarketFiles.Read(Hotel(scratch, smoke ? 1 : 40)));
    }

    private static void TimeClearing(Market market)
    {
        Planner planner = new(market, new Workers(Environment.ProcessorCount));
        var plan = (SealedPlan)planner.Plan(market.Options with { Composer = Composer });
        double[] bids = [];
        plan.Sales(1, 1).Play(Workers.Single, (_, drawn) => bids = [.. drawn.Bids]);

        var clock = Stopwatch.StartNew();
        Clearer sale = plan.NewClearer(Clearer.Everyone(plan.Market));
        bids.CopyTo(sale.Bids, 0);
        sale.Clear(new RandomSource(1));
        int prices = Enumerable.Range(0, sale.Bidders.Length).Sum(bidder => sale.PricesFaced(bidder).Count);
        double milliseconds = clock.Elapsed.TotalMilliseconds;

        Console.WriteLine("| One sale to unit-demand bidders | Units sold | Prices faced | Milliseconds |");
        Console.WriteLine("| --- | ---: | ---: | ---: |");
        Console.WriteLine($"| {sale.Bidders.Length:N0} bidders | {sale.Awards.Count:N0} | {prices:N0} | {milliseconds:F1} |");
        Console.WriteLine();
    }

    /// <summary>Single items, with values that add up and are uniform from 0 to 1.</summary>
    private static string Additive(string scratch, (int Bidders, int Items) size)
    {
        string ForEachItem(string value) => string.Join(", ", Enumerable.Range(1, size.Items).Select(item => $"i{item}: {value}"));

        string path = Path.Combine(scratch, $"additive-{size.Bidders}x{size.Items}.yaml");
        File.WriteAllText(
            path,
            $$"""
            items: { {{ForEachItem("1")}} }
            buyers:
              - name: bidders
                count: {{size.Bidders}}
                model: additive-budget
                values: { {{ForEachItem("{uniform: {min: 0, max: 1}}")}} }
            """
        );
        return path;
    }

    private static string Hotel(string scratch, int times)
    {
        string path = Path.Combine(scratch, $"hotel-{times}.yaml");
        File.WriteAllText(
            path,
            $$$"""
            items: {standard: {{{12 * times}}}, suite: {{{3 * times}}}, loft: {{{2 * times}}} }
            buyers:
              - name: tourists
                count: {{{40 * times}}}
                model: unit-demand
                values:
                  standard: {uniform: {min: 40, max: 160}}
                  suite: {uniform: {min: 60, max: 260}}
              - name: business
                count: {{{15 * times}}}
                model: unit-demand
                values:
                  standard: {normal: {mean: 150, sd: 40}}
                  suite: {lognormal: {mu: 5.4, sigma: 0.35}}
                  loft: {exponential: {mean: 180}}
            """
        );
        return path;
    }
}
