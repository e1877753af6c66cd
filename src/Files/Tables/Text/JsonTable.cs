using System.Text;
using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables.Text;

/// <summary>
/// Reads JSON objects as rows: an array of them, or one on each line. Their keys are the headers, and those of an object inside
/// are written as outer.inner.
/// </summary>
internal sealed class JsonTable
{
    private const int LongestHeader = 2000;

    private static readonly JsonReaderOptions Options = new() { AllowMultipleValues = true, AllowTrailingCommas = true };

    private readonly byte[] _json;
    private readonly string _name;
    private readonly OrderedDictionary<string, int> _lastRowWith = [];
    private readonly List<(int Column, string Text, CellTraits Traits)> _cells = [];
    private int _rows,
        _line;

    private JsonTable(string text, string name) => (_json, _name) = (Encoding.UTF8.GetBytes(text), name);

    /// <summary>A CSV file may open with a bracket too, as in [id],[bid].</summary>
    public static bool Recognises(ReadOnlySpan<char> text) =>
        text.Trim() switch
        {
            ['{', .. var rest] => rest.TrimStart() is ['"' or '}', ..],
            ['[', .. var rest] => rest.TrimStart() is ['{' or '[', ..] or [']'] or ['"' or '-' or (>= '0' and <= '9'), .., ']'],
            _ => false,
        };

    /// <summary>Whether it is JSON Lines, where a row's number is that of its line. In an array it is the object's position.</summary>
    public static bool HasLines(ReadOnlySpan<char> text) =>
        text.Trim() is ['{', ..] and var trimmed && trimmed.Contains("\n{", StringComparison.Ordinal);

    public static Grid Read(string text, string name)
    {
        JsonTable table = new(text, name);
        try
        {
            // The headers are known only once every object has been seen, so there are two passes.
            bool isWrapped = table.IsWrapped();
            table.ReadRows(isWrapped, null);
            Grid grid = new(name, delimiter: null) { HasFixedHeader = true };
            foreach (string header in table._lastRowWith.Keys)
                grid.Add(header);
            grid.EndRow(0);
            table.ReadRows(isWrapped, grid);
            return grid;
        }
        catch (JsonException error)
        {
            string cure = HasLines(text) ? "Correct the line, or remove it." : "Correct it, or export the file again.";
            throw new InputException(
                $"{name}, line {error.LineNumber + 1}: the JSON is broken or cut short "
                    + $"at byte {error.BytePositionInLine + 1} of the line. {cure}"
            );
        }
        catch (InvalidOperationException)
        {
            throw table.Fault("a text holds half of a \\u escape pair. Correct it.");
        }
    }

    /// <summary>Whether the file is one object with one array of objects in it, as web services answer.</summary>
    private bool IsWrapped()
    {
        Utf8JsonReader json = new(_json, Options);
        if (!json.Read() || json.TokenType != JsonTokenType.StartObject)
            return false;
        List<string> lists = [];
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            string key = json.GetString()!;
            json.Read();
            if (OpensObjects(json))
                lists.Add(key);
            json.Skip();
        }

        if (json.Read())
            return false;
        return lists.Count <= 1
            ? lists.Count == 1
            : throw new InputException($"{_name}: the table could be {Phrases.List(lists, "or")}. Save one of those arrays by itself.");
    }

    private static bool OpensObjects(Utf8JsonReader json) =>
        json.TokenType == JsonTokenType.StartArray && json.Read() && json.TokenType == JsonTokenType.StartObject;

    private void ReadRows(bool isWrapped, Grid? grid)
    {
        Utf8JsonReader json = new(_json, Options);
        int counted = 0,
            line = 1;
        _line = 0;
        if (isWrapped)
            json.Read();
        while (json.Read())
        {
            if (isWrapped && !OpensObjects(json))
            {
                if (json.TokenType != JsonTokenType.PropertyName)
                    json.Skip();
            }
            else if (json.TokenType == JsonTokenType.StartArray)
            {
                while (json.Read() && json.TokenType != JsonTokenType.EndArray)
                    ReadRow(ref json, _line + 1, grid);
            }
            else
            {
                line += _json.AsSpan(counted..(int)json.TokenStartIndex).Count((byte)'\n');
                counted = (int)json.TokenStartIndex;
                ReadRow(ref json, line, grid);
            }
        }
    }

    private void ReadRow(ref Utf8JsonReader json, int line, Grid? grid)
    {
        (_line, _rows) = (line, _rows + 1);
        if (json.TokenType != JsonTokenType.StartObject)
            throw Fault(
                "a JSON table has an object for each row, as in [{\"bid\": 20}, {\"bid\": 35}]. Export it in that form, or as CSV."
            );
        if (grid is null && _rows > Limits.TableRows)
            throw Grid.PastLimit(_name, Limits.TableRows, "rows");
        _cells.Clear();
        ReadObject(ref json, "", keepsText: grid is not null);
        if (grid is null)
            return;

        _cells.Sort(static (one, other) => one.Column - other.Column);
        int next = 0;
        foreach (var (column, text, traits) in _cells)
        {
            for (; next < column; next++)
                grid.Add([]);
            grid.Add(text, traits);
            next++;
        }

        grid.EndRow(line);
    }

    private void ReadObject(ref Utf8JsonReader json, string prefix, bool keepsText)
    {
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            string header = prefix + json.GetString();
            if (header.Length > LongestHeader)
                throw Fault($"the key {Phrases.Quote(header)} is longer than the limit of {Phrases.Figure(LongestHeader)} characters.");
            json.Read();
            if (json.TokenType == JsonTokenType.StartObject)
            {
                ReadObject(ref json, $"{header}.", keepsText);
                continue;
            }

            int column = ColumnOf(header),
                start = (int)json.TokenStartIndex;
            JsonTokenType type = json.TokenType;
            json.Skip();
            if (!keepsText || type == JsonTokenType.Null)
                continue;
            bool isNumber = type == JsonTokenType.Number && json.TryGetDouble(out double number) && double.IsFinite(number);
            string text = type == JsonTokenType.String
                ? json.GetString()!
                : Encoding.UTF8.GetString(_json.AsSpan(start..(int)json.BytesConsumed));
            _cells.Add((column, text, isNumber ? CellTraits.Typed : CellTraits.None));
        }
    }

    private int ColumnOf(string header)
    {
        if (_lastRowWith.TryAdd(header, _rows, out int column))
            return column < Limits.TableColumns ? column : throw Grid.PastLimit(_name, Limits.TableColumns, "columns");
        if (_lastRowWith.GetAt(column).Value == _rows)
            throw Fault($"the key {Phrases.Quote(header)} comes twice in one object. Keep one of them.");
        _lastRowWith.SetAt(column, _rows);
        return column;
    }

    private InputException Fault(string message) => new($"{_name}, row {_line}: {message}");
}
