using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Sources;
using ExAnte.Files.Tables;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets;

/// <summary>Checks the buyer entries of one market, each against the keys of its model.</summary>
internal sealed class EntryReader
{
    private readonly IReadOnlyList<IBuyerModel> _models;
    private readonly NameIndex _modelNames;
    private readonly Dictionary<string, RecordForm> _forms = [];
    private readonly BuyerNames _names = new();
    private double _buyers;

    public EntryReader(IReadOnlyList<IBuyerModel> models)
    {
        (_models, _modelNames) = (models, new([.. models.Select(model => model.Name)]));
        UnknownModel = MarketForm.Entry(null, _modelNames.Names);
    }

    public RecordForm UnknownModel { get; }

    /// <summary>Gives the entries that are sound, and reports what is wrong with the rest.</summary>
    public List<CheckedEntry> Read(Value[] listed, Scope scope)
    {
        List<CheckedEntry> entries = [];
        foreach (Value element in listed)
        {
            if (element.Place.Node.Kind != NodeKind.Mapping)
                scope.Error(
                    element.Place,
                    $"expected an entry with a name, a model and the model's keys, but this is {element.Place.Node.Description}."
                );
            else if (Read(new Place(element.Place.Node, ""), scope) is { } entry)
                entries.Add(entry);
        }

        _names.CheckNumberedRows(entries, scope);
        return entries;
    }

    private CheckedEntry? Read(Place place, Scope scope)
    {
        int errors = scope.Problems.ErrorCount,
            sampleUses = scope.Priors.Samples.Uses;
        IBuyerModel? model = FindModel(place.Find("model"), scope);
        IEnumerable<string> ownKeys = model?.Keys.Select(key => key.Name) ?? [];
        scope = scope with { Each = RowsForm.OpenTable(place, MarketForm.TableFields(model), ownKeys, scope) };
        if (scope.Each is { } each)
            AddBuyers(each.RowCount, place.Find("each") ?? place, scope);
        MappingValue record = FormOf(model).BindParts(place, scope, out bool sound);
        CheckSeasonKeys(place, model, scope);

        string? name = NameOf(record);
        if (record.Find("name") is { Varies: false } typed)
            _names.Add(name!, typed.Place, scope);
        string?[] rowNames = scope.Each?.Table is { } table ? NameRows(table, record, scope) : [];
        if (scope.Each?.Table is not null && model is not null)
            CheckGrouping(record, sound && scope.Problems.ErrorCount == errors, scope);
        scope.Each?.ReleaseText();
        if (model is null || !sound || scope.Problems.ErrorCount > errors)
            return null;

        MappingValue settings = record.Only(ownKeys.Contains);
        MarketEntry shared = new(name!, model.Name, scope.Each is not null) { HasSampledPrior = scope.Priors.Samples.Uses > sampleUses };
        CheckedEntry entry = new(shared, model, settings, record.Find("count"), scope.Each, rowNames)
        {
            Arrivals = scope.HasSeason ? record["arrivals"] : null,
        };
        CountBuyers(entry, scope);
        return entry;
    }

    /// <summary>An entry whose rows take their names from a column is called after its table.</summary>
    private static string? NameOf(MappingValue record)
    {
        Value? name = record.Find("name");
        return name is { Varies: true } ? Path.GetFileNameWithoutExtension(record.Place.Node.Find("each")!.Text) : name?.Get<string>();
    }

    private static void CheckGrouping(MappingValue record, bool isSound, Scope scope)
    {
        LongEntry entry = new(record.Place.Node, scope.Each!);
        if (scope.Each!.Groups is { } groups)
        {
            if (isSound)
                entry.Check(record, groups, scope);
        }
        else if (entry.AdviseOnGrouping() is { } advice)
        {
            // Warnings are not shown beside errors, and this may be the cause of them.
            if (isSound)
                scope.Warner(record["each"].Place)(advice);
            else
                scope.Error(record["each"].Place, advice);
        }
    }

    private static void CheckSeasonKeys(Place entry, IBuyerModel? model, Scope scope)
    {
        Place? arrivals = entry.Find("arrivals");
        bool isModelsKey = MarketForm.Declares(model, "arrivals");
        if (!scope.HasSeason)
        {
            if (arrivals is not null && !isModelsKey)
                scope.Error(arrivals, "arrivals need a season. Add one to the market, such as 'season: {length: 30}', or write 'count'.");
        }
        else if (isModelsKey)
        {
            scope.Error(entry, $"'{model!.Name}' has a key 'arrivals' of its own, which a season needs. Rename that key in the plugin.");
        }
        else if (entry.Find("count") is { } count)
        {
            string cure = arrivals is null ? "Write 'arrivals' in place of 'count', with the number expected." : "Remove it.";
            scope.Error(count, $"in a season buyers come at random, so an entry has 'arrivals' and no 'count'. {cure}");
        }
        else if (!entry.Node.Keys.Any(key => Spelling.Nearest(key.Text, ["arrivals"]) is not null))
        {
            scope.Error(
                entry,
                "the key 'arrivals' is missing. Add the number of these buyers expected in the season, as in 'arrivals: 40'."
            );
        }
    }

    private RecordForm FormOf(IBuyerModel? model) =>
        model is null
            ? UnknownModel
            : _forms.GetValueOrDefault(model.Name) ?? (_forms[model.Name] = MarketForm.Entry(model, _modelNames.Names));

    private IBuyerModel? FindModel(Place? named, Scope scope)
    {
        if (named is null)
            return null;

        int index = _modelNames.Find(named.Node.Text);
        if (index < 0)
        {
            scope.Error(named, ExplainUnknownModel(named.Node));
            return null;
        }

        IBuyerModel model = _models[index];
        if (!model.Objectives.Contains(scope.Objective))
        {
            string[] able = [.. _models.Where(other => other.Objectives.Contains(scope.Objective)).Select(other => other.Name)];
            scope.Error(
                named,
                $"'{model.Name}' cannot serve the objective {scope.Objective.Keyword()}. "
                    + $"Write 'objective: {model.Objectives[0].Keyword()}'"
                    + (able.Length > 0 ? $", or use the model {Phrases.List(able, "or")}." : ".")
            );
        }

        return model;
    }

    private string ExplainUnknownModel(Node named)
    {
        if (named.Kind != NodeKind.Scalar)
            return $"expected {Phrases.List(_modelNames.Names, "or")}, but this is {named.Description}.";
        return EachTable.IsReference(named)
            ? "an entry has one model, so it cannot come from a column. Write one entry for each model."
            : $"{_modelNames.Explain(named.Text, "model")} Other models are loaded with --plugins.";
    }

    private string?[] NameRows(Table table, MappingValue record, Scope scope) => scope.Attempt(record["each"].Place, () =>
        {
            if (table.RowCount == 0)
                table.Warn($"{table.Name} has no rows, so this entry has no buyers.");
            bool lacksCount = !scope.HasSeason && record.Find("count") is null;
            if (lacksCount && table.FindOptional("count") is not null && !UsesCountColumn(record.Place.Node))
                table.Warn(
                    $"{table.Name} has a column 'count' that the entry does not use, so each row is one buyer. "
                        + "To use it, add 'count: $count'."
                );

            int? column = record.Find("name") is { Varies: true } named
                ? scope.Each!.ColumnOf(named.Place.Node)
                : scope.Each!.Groups?.Column ?? table.FindOptional("name");
            return column is null ? [] : _names.AddRows(table, column.Value, record["each"].Place, scope.Each!);
        }) ?? [];

    private static bool UsesCountColumn(Node entry)
    {
        bool used = false;
        entry.Visit(node => used |= node.Text.Equals("$count", StringComparison.OrdinalIgnoreCase));
        return used;
    }

    private void CountBuyers(CheckedEntry entry, Scope scope)
    {
        // Each row of a table was counted once as it was opened, since it takes memory even with a count of zero.
        double more = 0;
        for (int row = 0; row < entry.RowCount; row++)
            more += Math.Max(0, (entry.ArrivalsOf(row)?.Total ?? entry.CountOf(row)) - (entry.Each is null ? 0 : 1));
        AddBuyers(more, (entry.Arrivals ?? entry.Count)?.Place ?? entry.Settings.Place, scope);
    }

    private void AddBuyers(double more, Place place, Scope scope)
    {
        if ((_buyers += more) > Limits.Buyers)
            throw scope.Problems.Fatal(
                place.Node.At,
                place.Say($"this brings the market to {Phrases.Figure(_buyers)} buyers, and the limit is {Phrases.Figure(Limits.Buyers)}.")
            );
    }
}
