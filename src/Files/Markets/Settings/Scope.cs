using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Priors;
using ExAnte.Files.Markets.Sources;

namespace ExAnte.Files.Markets.Settings;

/// <summary>What a part of the market file can refer to while it is checked, and where its problems go.</summary>
internal sealed record Scope(Problems Problems, TableCache Shelf, PriorPool Priors)
{
    public Objective Objective { get; init; }

    /// <summary>The chance with which all priors from data must lie below the true ones; null to take samples as the truth.</summary>
    public double? Confidence { get; init; }

    /// <summary>Whether the market has the key 'season', even one that could not be read.</summary>
    public bool HasSeason { get; init; }

    public Season? Season { get; init; }

    /// <summary>Of items and products. Null until the items are read, and where they cannot be.</summary>
    public NameIndex? ItemNames { get; init; }

    /// <summary>The items, and then the products.</summary>
    public IReadOnlyList<Item> Items { get; init; } = [];

    /// <summary>The table behind $column, inside an entry that has one.</summary>
    public EachTable? Each { get; init; }

    /// <summary>Reports an error. The null stands for the value that could not be made.</summary>
    public Value? Error(Place place, string message)
    {
        foreach (string line in message.Split('\n'))
            Problems.Error(place.Node.At, place.Say(line));
        return null;
    }

    public Action<string> Warner(Place place) => message => Problems.Warn(place.Node.At, place.Say(message));

    /// <summary>Runs a step, and reports its refusal in place of a result.</summary>
    public T? Attempt<T>(Place place, Func<T?> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (SettingException refusal)
        {
            Error(refusal.Place, refusal.Message);
        }
        catch (InputException refusal)
        {
            Error(place, refusal.Message);
        }

        return null;
    }

    /// <summary>A value made from another: once and now if it is the same for all rows, and else whenever a row is built.</summary>
    public Value? Derive<T>(Value source, Func<int, T> make) =>
        source.Varies ? new Value<T>(source.Place, true, make) : Attempt(source.Place, () => new Value<T>(source.Place, make(0)));

    /// <summary>
    /// Like <see cref="Derive"/>, but always now and row by row, for work that reads tables and so must not run in parallel.
    /// </summary>
    public Value? DeriveNow<T>(Value source, Func<int, T> make)
    {
        if (!source.Varies)
            return Derive(source, make);

        T[] made = new T[Each!.RowCount];
        int row = 0;
        try
        {
            for (; row < made.Length; row++)
                made[row] = make(row);
            return new Value<T>(source.Place, true, made.ElementAt);
        }
        catch (Exception refusal) when (refusal is SettingException or InputException)
        {
            return Error((refusal as SettingException)?.Place ?? source.Place, $"{refusal.Message} ({Each.Place(row)})");
        }
    }
}
