using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables;

/// <summary>Finds the rows that hold a given text in one column. It indexes the column once, since many priors may filter on it.</summary>
internal sealed class RowFilter
{
    private readonly Table _table;
    private readonly int _column;
    private readonly Dictionary<string, List<int>> _rows = [];
    private readonly ILookup<string, string> _spellings;

    public RowFilter(Table table, int column)
    {
        (_table, _column) = (table, column);
        var lookup = _rows.GetAlternateLookup<ReadOnlySpan<char>>();
        for (int row = 0; row < table.RowCount; row++)
        {
            if (!lookup.TryGetValue(table.Cell(row, column), out List<int>? rows))
                lookup[table.Cell(row, column)] = rows = [];
            rows.Add(row);
        }

        _spellings = _rows.Keys.ToLookup(KeyOf);
    }

    /// <summary>With <paramref name="exactly"/>, other spellings count only where no cell has this one.</summary>
    public IEnumerable<int> Matching(string value, bool exactly)
    {
        if (exactly && _rows.TryGetValue(value, out List<int>? exact))
            return WarnOfOutline(exact, value);

        string[] spellings = [.. _spellings[KeyOf(value)]];
        string place = $"{_table.Name}, {_table.Label(_column)}";
        if (spellings.Length == 0)
            throw new InputException(
                $"{place}: no row has {Phrases.Quote(value)}, which 'where' asks for."
                    + Spelling.Suggest(value, _rows.Keys, "The column has")
                    + _table.EncodingAdvice
            );
        if (spellings.Length > 1)
            _table.Warn(
                $"{place}: {Phrases.List(spellings)} were all taken as {Phrases.Quote(value)}. If they mean different things, rename them."
            );

        // A near miss with a stray full stop would otherwise drop out unseen.
        if (_spellings[KeyOf(value) + "."].FirstOrDefault() is { } near)
            _table.Warn($"{place}: rows with {Phrases.Quote(near)} were left out, as 'where' asks for {Phrases.Quote(value)}.");
        return WarnOfOutline([.. spellings.SelectMany(spelling => _rows[spelling])], value);
    }

    /// <summary>Spreadsheets write 3 as 3.0 or 3,00. Leading zeros stay, because they tell codes apart.</summary>
    public static string KeyOf(string text)
    {
        int mark = text.AsSpan().IndexOfAny('.', ',');
        bool isDecimal =
            mark > 0
            && text.Length - mark != 4
            && decimal.TryParse(
                text.Replace(',', '.'),
                NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint,
                CultureInfo.InvariantCulture,
                out _
            );
        return isDecimal ? text.Replace(',', '.').TrimEnd('0').TrimEnd('.') : LooseText.Key(text);
    }

    /// <summary>A pivot table writes a label once, and leaves the cell blank in the label's other rows.</summary>
    private List<int> WarnOfOutline(List<int> rows, string value)
    {
        bool Holds(int row, string text) => row < _table.RowCount && _table.Cell(row, _column).SequenceEqual(text);
        bool IsRepeated(int row) => Holds(row + 1, _table.Cell(row, _column).ToString());
        if (value.Length == 0 || !_rows.ContainsKey("") || rows.Exists(IsRepeated))
            return rows;

        int[] headingBlanks = [.. rows.Where(row => Holds(row + 1, ""))];
        if (headingBlanks.Length > 0 && 2 * headingBlanks.Length >= rows.Count)
            _table.Warn(
                $"{_table.Place(headingBlanks[0] + 1, _column)}: the cell is blank, so 'where' left the row out, like all such rows. "
                    + $"If they belong to the {Phrases.Quote(value)} above them, fill that label down."
            );
        return rows;
    }
}
