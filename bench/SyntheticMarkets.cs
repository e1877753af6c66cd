using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Bench;

/// <summary>Writes the benchmark's markets, and returns each market file's path.</summary>
internal static class SyntheticMarkets
{
    public const int HouseholdRank = 3;

    /// <summary>
    /// Distinct buyers in ten tables, half unit-demand and half budgeted. Each wants 5 of 20 items, with four possible values for each.
    /// </summary>
    public static string DistinctBuyers(string scratch, int buyers)
    {
        const int Items = 20,
            Tables = 10,
            Points = 4;
        string folder = Directory.CreateDirectory(Path.Combine(scratch, $"distinct-{buyers}")).FullName;
        RandomSource random = new(1);
        IEnumerable<string> supplies = Enumerable
            .Range(0, Items)
            .Select(item => $"item{item}: {Math.Ceiling(buyers * (0.01 + (0.03 * random.NextDouble())))}");
        List<string> yaml = [$"items: {{{string.Join(", ", supplies)}}}", "buyers:"];
        for (int table = 0; table < Tables; table++)
        {
            int[] wanted = [.. ((int[])[0, 1, 3, 7, 12]).Select(offset => ((2 * table) + offset) % Items)];
            IEnumerable<string> Columns(int item) => Enumerable.Range(0, Points).Select(point => $"v{item}_{point}");
            IEnumerable<string> priors = wanted.Select(item =>
                $"item{item}: {{discrete: {{values: [${string.Join(", $", Columns(item))}], probabilities: [0.4, 0.3, 0.2, 0.1]}}}}"
            );
            string model = table % 2 == 0 ? "unit-demand" : "additive-budget, budget: $budget";
            yaml.Add($"  - {{name: table{table}, each: table{table}.csv, model: {model}, values: {{{string.Join(", ", priors)}}}}}");
            string Row(int _) =>
                $"{20 + (100 * random.NextDouble()):F2},{string.Join(',', wanted.SelectMany(_ => Prices(random, Points).Order()))}";
            File.WriteAllLines(
                Path.Combine(folder, $"table{table}.csv"),
                Enumerable.Range(0, buyers / Tables).Select(Row).Prepend($"budget,{string.Join(',', wanted.SelectMany(Columns))}")
            );
        }

        return Write(folder, yaml);
    }

    /// <summary>Sixty households with a budget, who take three of four items. A type's values share a taste for spending.</summary>
    public static string Households(string scratch, int types)
    {
        RandomSource random = new(2);
        string Type(int _)
        {
            double taste = 60 * random.NextDouble();
            string Value(char item) => $"{item}: {Math.Max(0, Math.Round(taste + (60 * random.NextDouble()) - 25))}";
            return $"      - values: {{{string.Join(", ", "abcd".Select(Value))}}}";
        }

        return Write(
            Directory.CreateDirectory(Path.Combine(scratch, $"households-{types}")).FullName,
            [
                "items: {a: 10, b: 15, c: 15, d: 8}",
                "buyers:",
                "  - name: households",
                "    count: 60",
                "    model: correlated-matroid",
                "    budget: 120",
                $"    matroid: {{uniform: {{rank: {HouseholdRank}}}}}",
                "    types:",
                .. Enumerable.Range(0, types).Select(Type),
            ]
        );
    }

    /// <summary>Eighty bidders for ten units, whose prior is a table of 1,200 past bids.</summary>
    public static string PastBids(string scratch)
    {
        string folder = Directory.CreateDirectory(Path.Combine(scratch, "past-bids")).FullName;
        File.WriteAllLines(Path.Combine(folder, "bids.csv"), Prices(new RandomSource(3), 1_200).Select(bid => $"{bid}").Prepend("bid"));
        return Write(
            folder,
            [
                "items: {console: 10}",
                "buyers: [{name: bidders, count: 80, model: budget-single-item, values: {console: {data: {file: bids.csv, column: bid}}}}]",
            ]
        );
    }

    /// <summary>One item through a season, to buyers whose values are exponential with a mean of 1.</summary>
    public static string Stadium(string scratch, int seats, int arrivals) =>
        Write(
            Directory.CreateDirectory(Path.Combine(scratch, $"stadium-{seats}-{arrivals}")).FullName,
            [
                "season: {length: 1}",
                $"items: {{seat: {seats}}}",
                $"buyers: [{{name: fans, arrivals: {arrivals}, model: budget-single-item,",
                "  values: {seat: {exponential: {mean: 1}}}}]",
            ]
        );

    /// <summary>A market with counts, whose buyers now come at random through a season, in the same numbers on average.</summary>
    public static string AsSeason(string scratch, string listed)
    {
        // Beside the original where that is scratch too, so that its tables are still found.
        string folder = listed.StartsWith(scratch, StringComparison.Ordinal) ? Path.GetDirectoryName(listed)! : scratch;
        string path = Path.Combine(folder, $"season-{Path.GetFileName(listed)}");
        string arriving = File.ReadAllText(listed).Replace("count:", "arrivals:", StringComparison.Ordinal);
        File.WriteAllText(path, "season: {length: 1}\n" + arriving);
        return path;
    }

    private static double[] Prices(RandomSource random, int count)
    {
        double[] draws = new double[count];
        new LognormalDistribution(3, 0.6).Draw(random, draws);
        return Array.ConvertAll(draws, draw => Math.Round(draw, 2));
    }

    private static string Write(string folder, IEnumerable<string> yaml)
    {
        string path = Path.Combine(folder, "market.yaml");
        File.WriteAllLines(path, yaml);
        return path;
    }
}
