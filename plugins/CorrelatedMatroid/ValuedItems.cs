namespace ExAnte.Plugins.CorrelatedMatroid;

/// <summary>Numbers the items that a buyer's types value, and warns once about each other item that her settings name.</summary>
internal sealed class ValuedItems(IReadOnlyList<Item> items)
{
    private readonly Dictionary<Item, int?> _numbers = items.Index().ToDictionary(entry => entry.Item, entry => (int?)entry.Index);

    public IReadOnlyList<Item> All => items;

    public int Count => items.Count;

    public int? Number(ISetting name)
    {
        Item item = name.AsItem();
        if (_numbers.TryAdd(item, null))
            name.Warn(
                $"No type of this buyer has a value for '{item.Name}', so she is never offered it. Add it to 'types', or remove it here."
            );
        return _numbers[item];
    }

    public int[] Numbers(ISetting list) => [.. list.AsList().Select(Number).OfType<int>()];
}
