using ExAnte.Files.Markets.Priors;

namespace ExAnte.Files.Markets.Settings;

/// <summary>A value as a model sees it, for one row.</summary>
internal sealed class Setting(Value value, int row, RowRemarks remarks) : ISetting
{
    public ISetting this[string key] => Find(key) ?? throw Refuse($"the key '{key}' is missing. Add it.");

    public ISetting? Find(string key) =>
        As<MappingValue>("a mapping").Find(key, row) is { } found && !found.IsLeftOut(row) ? View(found) : null;

    public double AsNumber() => As<Value<double>>("a number").Read(row);

    public int AsCount() =>
        AsNumber() is >= 0 and <= int.MaxValue and double number && double.IsInteger(number)
            ? (int)number
            : throw Refuse("this must be a whole number of at least 0.");

    public string AsText() => value is Value<Item> item ? item.Read(row).Name : As<Value<string>>("text").Read(row);

    public Item AsItem() => As<Value<Item>>("an item").Read(row);

    public IPrior AsPrior() => As<PriorValue>("a prior").PriorOf(row);

    public TypeTable AsTypes() => As<Value<TypeTable>>("types").Read(row);

    public IReadOnlyList<ISetting> AsList() => Array.ConvertAll(As<ListValue>("a list").Elements, View);

    public IReadOnlyList<(ISetting Key, ISetting Value)> AsMapping()
    {
        MappingValue mapping = As<MappingValue>("a mapping");
        List<(ISetting, ISetting)> pairs = new(mapping.Keys.Length);
        for (int index = 0; index < mapping.Keys.Length; index++)
        {
            if (!mapping.Values[index].IsLeftOut(row))
                pairs.Add((View(mapping.Keys[index]), View(mapping.Values[index])));
        }

        return pairs;
    }

    public Exception Refuse(string message) => value.Refuse(message);

    public void Warn(string message) => remarks.Add(value.Place, message, row);

    private ISetting View(Value part) => new Setting(part, row, remarks);

    private T As<T>(string kind)
        where T : Value =>
        value as T
        ?? throw new InvalidOperationException($"it read '{value.Place.Path}' as {kind}, which is not the shape that its Keys declare");
}
