using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Seasons;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Stock;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets;

/// <summary>Reads a market file: checks all of it, then has the models build its buyers. One refusal carries every error.</summary>
internal static class MarketReader
{
    public static MarketFile Read(string path, IReadOnlyList<IBuyerModel> models, Workers workers, Action<string> warn)
    {
        string text = TextDecoder.Decode(InputFile.Read(path, path, Limits.MarketBytes), path, warn);
        string fullPath = Path.GetFullPath(path);
        MarketFile file = ReadText(text, path, Path.GetDirectoryName(fullPath)!, models, workers, warn);
        return file with { InputFiles = [fullPath, .. file.InputFiles] };
    }

    /// <summary>Reads a market that is not in a file. Its tables are relative to the folder.</summary>
    public static MarketFile ReadText(
        string yaml,
        string displayName,
        string folder,
        IReadOnlyList<IBuyerModel> models,
        Workers workers,
        Action<string> warn
    )
    {
        Problems problems = new(displayName);
        Place root = new(YamlTree.Parse(yaml, problems), "");
        RequireMarket(root.Node, problems);

        Scope scope = new(problems, new(folder, root.Node), new());
        EntryReader reader = new(models);
        MappingValue market = MarketForm.Of(reader.UnknownModel).BindParts(root, scope, out _);
        scope = new StockReader(market, WithMarketKeys(scope, market)).Read();
        SaleOptions options = MarketForm.ReadOptions(market);

        List<CheckedEntry> entries = reader.Read((market.Find("buyers") as ListValue)?.Elements ?? [], scope);
        long groups = entries.Sum(entry => (long)entry.RowCount);
        if (groups == 0 && problems.ErrorCount == 0)
            scope.Error(market["buyers"].Place, "the market has no buyers, as its tables have no rows.");
        if (scope.Season is { HasPeriods: true } periods)
            PeriodChances.Check(entries, periods, scope);
        IReadOnlyList<DataSample> samples = scope.Priors.Seal(options.Tolerance, groups, scope.Confidence);
        BuyerGroup[] built = GroupBuilder.Build(entries, scope, workers);

        problems.Finish(warn);
        Market read = new(scope.Objective, [.. scope.Items.Where(item => !item.IsProduct)], built, options)
        {
            Products = [.. scope.Items.Where(item => item.IsProduct)],
            Season = scope.Season,
            Confidence = scope.Confidence,
            Samples = samples,
        };
        return new(read, [.. scope.Shelf.Paths]);
    }

    private static void RequireMarket(Node root, Problems problems)
    {
        if (root.Kind != NodeKind.Mapping)
            throw problems.Fatal(
                root.At,
                $"a market is a YAML mapping with the keys 'items' and 'buyers', but this file is {root.Description}."
            );

        // A later format may have any keys at all, so errors about them would only mislead.
        if (root.Find("format") is { } format && NumberForm.Parse(format.Text) > MarketForm.Format)
            throw problems.Fatal(
                format.At,
                $"format: this version of exante reads format {MarketForm.Format}, "
                    + $"but the file has format {Phrases.OneLine(format.Text)}. Update exante."
            );
    }

    private static Scope WithMarketKeys(Scope scope, MappingValue market)
    {
        // With 'season' misspelt, every entry's arrivals would only repeat that one error.
        bool hasSeason = market.Place.Node.Keys.Any(key => Spelling.Nearest(key.Text, ["season"]) is not null);
        if (hasSeason && market.Find("order") is { } order)
            scope.Error(order.Place, "in a season buyers come at random, in no set order. Remove 'order', or remove 'season'.");
        return scope with
        {
            Objective = MarketForm.ReadObjective(market),
            Confidence = market.Find("confidence")?.Get<double>(),
            HasSeason = hasSeason,
            Season = market.Find("season")?.Get<Season>(),
        };
    }
}
