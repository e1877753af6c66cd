using ExAnte.Files.Markets.Priors;

namespace ExAnte.Files.Markets.Settings;

/// <summary>A value as a model sees it, for one row.</summary>
/// <param name="value">The value for all rows.</param>
/// <param name="row">The row to read it for.</param>
/// <param name="remarks">Where the model's warnings go.</param>
/// <param name="group">Under 'group-by', all the buyer's rows. Each adds a pair to a mapping whose key is a $column.</param>
internal sealed class Setting(Value value, int row, RowRemarks remarks, int[]? group = null) : ISetting
{
    public ISetting this[string key] => Find(key) ?? throw Refuse($"the key '{key}' is missing. Add it.");

    public ISetting? Find(string key)
    {
        MappingValue mapping = As<MappingValue>("a mapping");
        if (group is not null && Array.Exists(mapping.Keys, each => each.Varies))
            return AsMapping().FirstOrDefault(pair => pair.Key.AsText() == key).Value;
        return mapping.Find(key, row) is { } found && !found.IsLeftOut(row) ? View(found) : null;
    }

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
            var (key, part) = (mapping.Keys[index], mapping.Values[index]);
            if (group is not null && key.Varies)
            {
                foreach (int each in group.Where(each => !part.IsLeftOut(each)))
                    pairs.Add((new Setting(key, each, remarks), new Setting(part, each, remarks)));
            }
            else if (!part.IsLeftOut(row))
            {
                pairs.Add((View(key), View(part)));
            }
        }

        return pairs;
    }

    public Exception Refuse(string message) => value.Refuse(message);

    public void Warn(string message) => remarks.Add(value.Place, message, row);

    private ISetting View(Value part) => new Setting(part, row, remarks, group);

    private T As<T>(string kind)
        where T : Value =>
        value as T
        ?? throw new InvalidOperationException($"it read '{value.Place.Path}' as {kind}, which is not the shape that its Keys declare");
}
