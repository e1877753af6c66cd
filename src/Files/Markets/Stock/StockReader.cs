using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets.Stock;

/// <summary>Reads a market's items and products. One that is wrong keeps its name, so that the buyers can still be checked.</summary>
internal sealed class StockReader(MappingValue market, Scope scope)
{
    public const int MostProducts = 100_000;

    private readonly PriceRules _rules = new(market);
    private readonly Dictionary<string, (string Noun, NamedRow Row)> _taken = [];

    /// <summary>The scope in which buyers can name the items and products.</summary>
    public Scope Read()
    {
        Item[]? items = Read("item", StockForms.Items, Limits.Items, 0, _ => MakeItem);
        if (items is [] && scope.Problems.ErrorCount == 0)
            scope.Error(market["items"].Place, "the market has no items, as its tables have no rows.");
        if (items is null or [])
            return scope;

        Item[]? products = Read("product", StockForms.Products, MostProducts, items.Length, rows => ProductMaker(items, rows));
        if (products is null)
            return scope;
        Item[] all = [.. items, .. products];
        return scope with { Items = all, ItemNames = new(Array.ConvertAll(all, item => item.Name)) };
    }

    /// <summary>Null where not even the names can be told.</summary>
    private Item[]? Read(string noun, Form form, int limit, int firstIndex, Func<NamedRow[], Func<int, NamedRow, Item>> maker)
    {
        if (market.Find($"{noun}s")?.Place is not { } place)
            return [];

        RequireWithin(limit, place.Node.Keys.Length, place);
        if (form.Bind(place, scope) is not { } listed)
        {
            Item[] named = [.. place.Node.Keys.Select((name, at) => StandIn(firstIndex + at, name.Text))];
            return place.Node.Kind == NodeKind.Mapping ? named : null;
        }

        NamedRow[] rows = RowsOf(listed);
        RequireWithin(limit, rows.Length, place);
        int taken = _taken.Count;
        Item[] made = MakeAll(noun, rows, firstIndex, maker(rows));
        return _taken.Count == taken + rows.Length ? made : null;
    }

    private Item[] MakeAll(string noun, NamedRow[] rows, int firstIndex, Func<int, NamedRow, Item> make)
    {
        Item[] made = new Item[rows.Length];
        RowRemarks errors = new();
        for (int at = 0; at < rows.Length; at++)
        {
            NamedRow row = rows[at];
            try
            {
                Claim(noun, row);
                made[at] = make(firstIndex + at, row);
            }
            catch (SettingException refusal)
            {
                errors.Add(refusal.Place, refusal.Message, row.Row);
                made[at] = StandIn(firstIndex + at, row.Name);
            }

            if (at + 1 == rows.Length || rows[at + 1].Settings != row.Settings)
            {
                errors.Report(scope.Problems.Error, row.Each is null ? null : row.Each.Place);
                errors = new();
            }
        }

        return made;
    }

    private Item MakeItem(int index, NamedRow row) =>
        new(index, row.Name, (int)(row.Number("units") ?? row.Settings.Get<double>()))
        {
            Cost = row.Number("cost") ?? 0,
            Salvage = row.Number("salvage") ?? 0,
            PriceRule = _rules.Of(row),
        };

    private Func<int, NamedRow, Item> ProductMaker(Item[] items, NamedRow[] rows)
    {
        ProductParts parts = new(items, rows.Select(row => row.Name));
        return (index, row) => new(index, row.Name, parts.Of(row)) { PriceRule = _rules.Of(row) };
    }

    private void Claim(string noun, NamedRow row)
    {
        if (_taken.TryAdd(row.Name, (noun, row)))
            return;
        var (otherNoun, other) = _taken[row.Name];
        throw new SettingException(
            row.NamePlace,
            $"duplicate name {Phrases.Quote(row.Name)}: it is also the {otherNoun} {other.Whereabouts}. "
                + "Give every item and product a name of its own."
        );
    }

    private void RequireWithin(int limit, int count, Place place)
    {
        if (count > limit)
            throw scope.Problems.Fatal(
                place.Node.At,
                place.Say($"there are {Phrases.Figure(count)} {place.Path}, and the limit is {Phrases.Figure(limit)}.")
            );
    }

    private static NamedRow[] RowsOf(Value listed) =>
        listed is MappingValue byName
            ? [.. byName.Keys.Zip(byName.Values, (name, settings) => new NamedRow(name.Get<string>(), name.Place, settings))]
            : [.. ((ListValue)listed).Elements.SelectMany(entry => entry.Get<NamedRow[]>())];

    private static Item StandIn(int index, string name) => new(index, name, Limits.Units);
}
