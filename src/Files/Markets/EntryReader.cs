using ExAnte.Engine.Common;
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
    private long _buyers;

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
        int errors = scope.Problems.ErrorCount;
        IBuyerModel? model = FindModel(place.Find("model"), scope);
        scope = scope with { Each = OpenTable(place, model, scope) };
        if (scope.Each is { } each)
            AddBuyers(each.RowCount, place.Find("each") ?? place, scope);
        MappingValue record = FormOf(model).BindParts(place, scope, out bool sound);

        string? name =
            record.Find("name") is not { } named ? null
            : named.Varies ? Path.GetFileNameWithoutExtension(place.Node.Find("each")!.Text)
            : named.Get<string>();
        if (record.Find("name") is { Varies: false } typed)
            _names.Add(name!, typed.Place, scope);
        string?[] rowNames = scope.Each?.Table is { } table ? NameRows(table, record, scope) : [];
        scope.Each?.ReleaseText();
        if (model is null || !sound || scope.Problems.ErrorCount > errors)
            return null;

        int[] own =
        [
            .. Enumerable.Range(0, record.Keys.Length).Where(index => model.Keys.Any(key => key.Name == record.Keys[index].Get<string>())),
        ];
        MappingValue settings = new(
            place,
            Array.ConvertAll(own, index => record.Keys[index]),
            Array.ConvertAll(own, index => record.Values[index])
        );
        CheckedEntry entry = new(
            new(name!, model.Name, scope.Each is not null),
            model,
            settings,
            record.Find("count"),
            scope.Each,
            rowNames
        );
        CountBuyers(entry, scope);
        return entry;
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
            scope.Error(
                named,
                named.Node.Kind != NodeKind.Scalar
                        ? $"expected {Phrases.List(_modelNames.Names, "or")}, but this is {named.Node.Description}."
                    : EachTable.IsReference(named.Node)
                        ? "an entry has one model, so it cannot come from a column. Write one entry for each model."
                    : $"{_modelNames.Explain(named.Node.Text, "model")} Other models are loaded with --plugins."
            );
            return null;
        }

        IBuyerModel model = _models[index];
        if (!model.Objectives.Contains(scope.Objective))
        {
            string[] able = [.. _models.Where(other => other.Objectives.Contains(scope.Objective)).Select(other => other.Name)];
            scope.Error(
                named,
                $"'{model.Name}' cannot serve the objective {scope.Objective.Keyword()}. "
                    + $"Write 'objective: {model.Objectives[0].Keyword()}'{(able.Length > 0 ? $", or use the model {Phrases.List(able, "or")}" : "")}."
            );
        }

        return model;
    }

    private static EachTable? OpenTable(Place entry, IBuyerModel? model, Scope scope)
    {
        Field[] options = MarketForm.TableFields(model);
        if (entry.Find("each") is null)
        {
            foreach (Field option in options)
            {
                if (entry.Find(option.Name) is { } stray)
                    scope.Error(
                        stray,
                        "this key says how to read the table under 'each', and the entry has none. For a data prior, put it beside 'file'."
                    );
            }

            // With 'each' misspelt, its $columns would only repeat that one error.
            return entry.Node.Keys.Any(key =>
                model?.Keys.Any(own => own.Name == key.Text) != true && Spelling.Nearest(key.Text, ["each"]) is not null
            )
                ? new(null)
                : null;
        }

        Field[] fields = [MarketForm.Each, .. options];
        Node[] keys = Array.FindAll(entry.Node.Keys, key => Array.Exists(fields, field => field.Name == key.Text));
        Node part = new(NodeKind.Mapping, entry.Node.At)
        {
            Keys = keys,
            Children = Array.ConvertAll(keys, key => entry.Node.Find(key.Text)!),
        };
        return new RecordForm(fields).Bind(new(part, ""), scope) is MappingValue table
            ? EachTable.Open(entry, table["each"], TableKeys.Read(table), scope)
            : new(null);
    }

    private string?[] NameRows(Table table, MappingValue record, Scope scope) => scope.Attempt(record["each"].Place, () =>
        {
            if (table.RowCount == 0)
                table.Warn($"{table.Name} has no rows, so this entry has no buyers.");
            if (record.Find("count") is null && table.FindOptional("count") is not null && !UsesCountColumn(record.Place.Node))
                table.Warn(
                    $"{table.Name} has a column 'count' that the entry does not use, so each row is one buyer. To use it, add 'count: $count'."
                );

            int? column = record.Find("name") is { Varies: true } named
                ? scope.Each!.ColumnOf(named.Place.Node)
                : table.FindOptional("name");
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
        long more = 0;
        for (int row = 0; row < entry.RowCount; row++)
            more += Math.Max(0, entry.CountOf(row) - (entry.Each is null ? 0 : 1));
        AddBuyers(more, entry.Count?.Place ?? entry.Settings.Place, scope);
    }

    private void AddBuyers(long more, Place place, Scope scope)
    {
        if ((_buyers += more) > Limits.Buyers)
            throw scope.Problems.Fatal(
                place.Node.At,
                place.Say($"this brings the market to {Phrases.Figure(_buyers)} buyers, and the limit is {Phrases.Figure(Limits.Buyers)}.")
            );
    }
}
