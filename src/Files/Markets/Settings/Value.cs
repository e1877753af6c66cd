namespace ExAnte.Files.Markets.Settings;

/// <summary>A checked part of the market file. One instance serves all the rows of an each table.</summary>
internal abstract class Value(Place place, bool varies)
{
    public Place Place => place;

    /// <summary>Whether it has a $column in it, and so depends on the row.</summary>
    public bool Varies => varies;

    /// <summary>Whether the row's cell says to leave the key out.</summary>
    public virtual bool IsLeftOut(int row) => false;

    public T Get<T>(int row = 0) => ((Value<T>)this).Read(row);

    public SettingException Refuse(string message) => new(place, message);
}

internal class Value<T>(Place place, bool varies, Func<int, T> read) : Value(place, varies)
{
    public Value(Place place, T constant)
        : this(place, false, _ => constant) { }

    public T Read(int row) => read(row);
}

/// <summary>A column of numbers, with NaN where the key is left out.</summary>
internal sealed class NumberCells(Place place, double[] cells) : Value<double>(place, true, row => cells[row])
{
    public override bool IsLeftOut(int row) => double.IsNaN(Read(row));
}

internal sealed class ListValue(Place place, Value[] elements) : Value(place, Array.Exists(elements, element => element.Varies))
{
    public Value[] Elements { get; } = elements;
}

internal sealed class MappingValue(Place place, Value[] keys, Value[] values)
    : Value(place, Array.Exists(keys, key => key.Varies) || Array.Exists(values, value => value.Varies))
{
    public Value[] Keys { get; } = keys;

    public Value[] Values { get; } = values;

    public Value this[string key] => Find(key) ?? throw Refuse($"the key '{key}' is missing. Add it.");

    /// <summary>The part of a record whose keys pass a test.</summary>
    public MappingValue Only(Func<string, bool> keep)
    {
        int[] kept = [.. Enumerable.Range(0, Keys.Length).Where(index => keep(Keys[index].Get<string>()))];
        return new(Place, Array.ConvertAll(kept, index => Keys[index]), Array.ConvertAll(kept, index => Values[index]));
    }

    public Value? Find(string key, int row = 0)
    {
        for (int index = 0; index < Keys.Length; index++)
        {
            if ((Keys[index] is Value<Item> item ? item.Read(row).Name : Keys[index].Get<string>(row)) == key)
                return Values[index];
        }

        return null;
    }
}
