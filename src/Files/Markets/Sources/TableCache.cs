using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Tables;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets.Sources;

/// <summary>The tables of one market. Each is read once, however many priors use it.</summary>
internal sealed class TableCache(string folder, Node market)
{
    private readonly Dictionary<string, object> _made = [];
    private readonly Dictionary<(Table, int), RowFilter> _filters = [];
    private readonly List<string> _paths = [];
    private HashSet<string>? _contested;

    public IEnumerable<string> Paths => _paths.Distinct();

    /// <summary>Reads a file without keeping it, for the large tables that serve one entry.</summary>
    public TableFile Read(string file, ReadingOptions reading, Action<string> warn)
    {
        _paths.Add(PathOf(file));
        return new(_paths[^1], Phrases.OneLine(file, longest: 200), warn, reading);
    }

    public Table Open(string file, ColumnName[] wanted, TableOptions options, Action<string> warn)
    {
        string reading = $"{options.Reading.Encoding}\0{string.Join(',', options.Reading.SkipRows.Order())}",
            layout = $"{options.Sheet}\0{options.Decimal}\0{options.Delimiter}\0{options.HeaderRow}",
            names = string.Join('\0', [$"{wanted.Length}", .. wanted.Select(column => column.Text), .. options.Missing]);
        TableFile ReadOnce() => Remember($"file\0{PathOf(file)}\0{reading}", () => Read(file, options.Reading, warn));
        return Remember($"table\0{file}\0{reading}\0{layout}\0{names}", () => ReadOnce().Open(wanted, options, warn));
    }

    /// <summary>Makes something once for all the settings that read the same.</summary>
    public T Remember<T>(Value settings, int row, Func<T> make)
        where T : class => Remember(Spell(settings, row), make);

    public IEnumerable<int> RowsWith(Table table, int column, string text)
    {
        if (!_filters.TryGetValue((table, column), out RowFilter? filter))
            _filters[(table, column)] = filter = new(table, column);
        return filter.Matching(text, exactly: (_contested ??= ContestedFilters()).Contains(LooseText.Key(text)));
    }

    private static string Spell(Value value, int row) =>
        value switch
        {
            MappingValue mapping =>
                $"{{{string.Concat(mapping.Keys.Zip(mapping.Values, (key, part) => Spell(key, row) + Spell(part, row)))}}}",
            ListValue list => $"[{string.Concat(list.Elements.Select(element => Spell(element, row)))}]",
            Value<Item> item => $"{item.Read(row).Index.ToString(CultureInfo.InvariantCulture)}\0",
            Value<double> number => $"#{number.Read(row).ToString(CultureInfo.InvariantCulture)}\0",
            _ => $"'{value.Get<string>(row)}\0",
        };

    private string PathOf(string file)
    {
        if (file.Contains('\0'))
            throw new InputException($"{Phrases.Quote(file)} is not a path.");

        // A market written on Windows should work elsewhere.
        string path = Path.GetFullPath(Path.Combine(folder, file));
        return file.Contains('\\') && !File.Exists(path) ? Path.GetFullPath(Path.Combine(folder, file.Replace('\\', '/'))) : path;
    }

    /// <summary>Refusals are remembered too, or a bad table would be read again for every prior.</summary>
    private T Remember<T>(string key, Func<T> make)
        where T : class
    {
        if (_made.TryGetValue(key, out object? known))
            return known as T ?? throw (Exception)known;
        try
        {
            return (T)(_made[key] = make());
        }
        catch (InputException refusal)
        {
            _made[key] = refusal;
            throw;
        }
    }

    /// <summary>A market that filters on both "a" and "A" tells them apart, so those texts must match exactly.</summary>
    private HashSet<string> ContestedFilters()
    {
        HashSet<string> texts = [];
        market.Visit(node =>
        {
            foreach (Node wanted in node.Find("where")?.Children ?? [])
                wanted.Visit(part => texts.Add(part.Text));
        });
        return [.. texts.GroupBy(text => LooseText.Key(text)).Where(spellings => spellings.Count() > 1).Select(spellings => spellings.Key)];
    }
}
