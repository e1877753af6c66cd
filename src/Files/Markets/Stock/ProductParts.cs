using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Settings;

namespace ExAnte.Files.Markets.Stock;

/// <summary>Finds the items that a product uses.</summary>
internal sealed class ProductParts(Item[] items, IEnumerable<string> productNames)
{
    private readonly NameIndex _itemNames = new(Array.ConvertAll(items, item => item.Name));
    private readonly HashSet<string> _productNames = [.. productNames];

    public List<(Item Item, int Units)> Of(NamedRow product)
    {
        if (product.Find("consecutive") is MappingValue run)
            return Consecutive(run, product.Row);
        Value uses = product.Find("uses") ?? product.Settings;
        return uses is MappingValue units ? WithUnits(units, product.Row) : OneOfEach((ListValue)uses, product.Row);
    }

    private List<(Item, int)> Consecutive(MappingValue run, int row)
    {
        Item first = ItemNamed(run["from"], row);
        int length = (int)run["length"].Get<double>(row);
        if (first.Index + length > items.Length)
            throw run["length"]
                .Refuse(
                    $"{Phrases.Counted(length, "item")} from {Phrases.Quote(first.Name)} would run past the last item, "
                        + $"{Phrases.Quote(items[^1].Name)}. Shorten the product, or list more items."
                );
        return [.. items.Skip(first.Index).Take(length).Select(item => (item, 1))];
    }

    private List<(Item, int)> WithUnits(MappingValue units, int row)
    {
        List<(Item, int)> parts = [];
        for (int index = 0; index < units.Keys.Length; index++)
            Add(parts, units.Keys[index], (int)units.Values[index].Get<double>(row), row);
        return parts;
    }

    private List<(Item, int)> OneOfEach(ListValue names, int row)
    {
        List<(Item, int)> parts = [];
        foreach (Value name in names.Elements)
        {
            if (!name.Varies || name.Get<string>(row).Length > 0)
                Add(parts, name, 1, row);
        }

        return parts.Count > 0 ? parts : throw names.Refuse("the product uses nothing. Name at least one item.");
    }

    private void Add(List<(Item Item, int Units)> parts, Value name, int units, int row)
    {
        Item item = ItemNamed(name, row);
        if (parts.Exists(part => part.Item == item))
            throw name.Refuse(
                $"{Phrases.Quote(item.Name)} is named twice. For several units, write {{uses: {{{Phrases.OneLine(item.Name)}: 2}}}}."
            );
        parts.Add((item, units));
    }

    private Item ItemNamed(Value name, int row)
    {
        string text = name.Get<string>(row);
        int index = _itemNames.Find(text);
        if (index >= 0)
            return items[index];
        throw name.Refuse(
            _productNames.Contains(text)
                ? $"{Phrases.Quote(text)} is a product, and a product is made of items. Name the items that it uses."
                : _itemNames.Explain(text, "item")
        );
    }
}
