using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;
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
        scope = WithItems(scope, market.Find("items")?.Place) with { Objective = MarketForm.ReadObjective(market) };
        SaleOptions options = MarketForm.ReadOptions(market);

        List<CheckedEntry> entries = reader.Read((market.Find("buyers") as ListValue)?.Elements ?? [], scope);
        long groups = entries.Sum(entry => (long)entry.RowCount);
        if (groups == 0 && problems.ErrorCount == 0)
            scope.Error(market["buyers"].Place, "the market has no buyers, as its tables have no rows.");
        scope.Priors.Seal(options.Tolerance, groups);
        BuyerGroup[] built = GroupBuilder.Build(entries, scope, workers);

        problems.Finish(warn);
        return new(new(scope.Objective, scope.Items, built, options) { Samples = [.. scope.Shelf.Samples] }, [.. scope.Shelf.Paths]);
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

    /// <summary>Items keep their names when a supply is wrong, so that the buyers can still be checked.</summary>
    private static Scope WithItems(Scope scope, Place? listed)
    {
        if (listed is null)
            return scope;

        Node[] names = listed.Node.Keys;
        if (names.Length > Limits.Items)
            throw scope.Problems.Fatal(
                listed.Node.At,
                $"items: there are {Phrases.Figure(names.Length)} items, and the limit is {Phrases.Figure(Limits.Items)}."
            );

        MappingValue? supplies = (MappingValue?)MarketForm.Items.Bind(listed, scope);
        Item[] items = new Item[names.Length];
        for (int index = 0; index < items.Length; index++)
            items[index] = new(index, names[index].Text, supplies is null ? Limits.Units : (int)supplies.Values[index].Get<double>());
        return items.Length == 0 ? scope : scope with { Items = items, ItemNames = new(Array.ConvertAll(items, item => item.Name)) };
    }
}
