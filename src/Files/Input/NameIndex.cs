using ExAnte.Engine.Common;

namespace ExAnte.Files.Input;

/// <summary>Finds a name in a list: by its exact spelling, or else loosely where only one name fits.</summary>
internal sealed class NameIndex
{
    private const int Several = -2;

    private readonly Dictionary<string, int> _exact;
    private readonly Lazy<Dictionary<string, int>> _loose;

    public NameIndex(IReadOnlyList<string> names)
    {
        Names = names;
        _exact = Index(names, name => name);
        _loose = new(() => Index(names, name => LooseText.Key(name)));
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>The position of the name, or a negative number where none or several fit.</summary>
    public int Find(string name) =>
        _exact.TryGetValue(name, out int index) ? index : _loose.Value.GetValueOrDefault(LooseText.Key(name), -1);

    public bool IsAmbiguous(string name) => Find(name) == Several;

    /// <summary>Says why <see cref="Find"/> failed, and what to write. The noun is what the names are, such as "item".</summary>
    public string Explain(string name, string noun)
    {
        if (!IsAmbiguous(name))
            return $"there is no {noun} {Phrases.Quote(name)}."
                + Spelling.Suggest(name, Names.Where(other => other.Length > 0), $"The {noun}s are");

        string key = LooseText.Key(name);
        string[] fitting = [.. Names.Where(other => LooseText.Key(other) == key).Distinct()];
        return fitting.Length == 1 || _exact.ContainsKey(name)
            ? $"more than one {noun} is named {Phrases.Quote(name)}. Give each a name of its own."
            : $"{Phrases.Quote(name)} could be the {noun} {Phrases.List(fitting, "or")}. Spell it exactly as one of them.";
    }

    private static Dictionary<string, int> Index(IReadOnlyList<string> names, Func<string, string> keyOf)
    {
        Dictionary<string, int> index = new(names.Count);
        for (int at = 0; at < names.Count; at++)
        {
            string key = keyOf(names[at]);
            if (!index.TryAdd(key, at))
                index[key] = Several;
        }

        return index;
    }
}
