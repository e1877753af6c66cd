using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using Sylvan.Data.Csv;

namespace ExAnte.Files.Tables.Text;

/// <summary>A text table, which can be split by any delimiter.</summary>
internal sealed class CsvText
{
    private readonly string _name,
        _text,
        _start;
    private readonly Func<int, string> _skipAdvice;
    private readonly List<Grid> _previews = [],
        _wholes = [];

    /// <summary>Takes a sentence on how to leave out a row, by its number.</summary>
    public CsvText(string text, string name, Func<int, string> skipAdvice)
    {
        _skipAdvice = skipAdvice;
        int firstEnd = text.IndexOf('\n');
        if (
            firstEnd > 0
            && text.AsSpan(0, firstEnd).Trim(" \"") is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var stated, .. var rest]
            && !rest.ContainsAnyExcept(stated)
        )
        {
            if (!char.IsAscii(stated) || char.IsAsciiLetterOrDigit(stated) || stated == '"')
                throw new InputException(
                    $"{name}, row 1: {Phrases.Quote([stated])} cannot separate cells. Use commas, semicolons, tabs, pipes or spaces."
                );
            (Stated, text) = ((Delimiter)stated, text[firstEnd..]);
        }

        if (text.AsSpan().Count('\n') > Limits.TableRows)
            throw Grid.PastLimit(name, Limits.TableRows, "rows");
        (_name, _text, _start) = (name, text, text[..StartLength(text)]);
    }

    /// <summary>The delimiter that Excel's sep= line gives.</summary>
    public Delimiter? Stated { get; }

    public bool StartHas(Delimiter delimiter) => _start.Contains((char)delimiter);

    /// <summary>The first rows, enough to find the header in.</summary>
    public Grid Preview(Delimiter delimiter) => Split(delimiter, whole: false);

    public Grid Whole(Delimiter delimiter) => Split(delimiter, whole: true);

    private static int StartLength(string text)
    {
        int length = 0;
        for (int rows = 0; rows < HeaderSearch.RowsSearched && length < Math.Min(text.Length, 2 * Limits.LineLength);)
        {
            int end = text.IndexOf('\n', length) is >= 0 and int found ? found + 1 : text.Length;
            rows += text.AsSpan(length, end - length).TrimStart(",;|\t \n").IsEmpty ? 0 : 1;
            length = end;
        }

        return Math.Min(length, 3 * Limits.LineLength);
    }

    private Grid Split(Delimiter delimiter, bool whole)
    {
        List<Grid> grids = whole ? _wholes : _previews;
        if (grids.Find(each => each.Delimiter == delimiter) is { } known)
            return known;

        Grid grid = delimiter == Delimiter.Space ? SpacedText.Split(whole ? _text : _start, _name) : SplitAtMark(delimiter, whole);
        grids.Add(grid);
        return grid;
    }

    private Grid SplitAtMark(Delimiter delimiter, bool whole)
    {
        string text = CsvQuotes.Tidy(whole ? _text : _start, (char)delimiter, out bool unclosed);
        int lines = text.AsSpan().Count('\n') + 1,
            cells = text.AsSpan().Count((char)delimiter) + lines;
        if (unclosed && whole)
            throw new InputException(
                $"{_name}, row {lines}: a quote opens a cell and is not closed at its end. Close it, and double any quote inside the cell."
                    + _skipAdvice(lines)
            );
        if (cells > Limits.TableCells)
            throw Grid.PastLimit(_name, Limits.TableCells, "cells");

        Grid grid = new(_name, delimiter, text.Length, cells);
        if (!text.AsSpan().IsWhiteSpace())
            Fill(grid, text, (char)delimiter);
        return grid;
    }

    private void Fill(Grid grid, string text, char delimiter)
    {
        // No line is a comment: a cell may well start with '#'.
        CsvDataReaderOptions options = new()
        {
            HasHeaders = false,
            Delimiter = delimiter,
            Comment = '\0',
            CsvStyle = CsvStyle.Lax,
            MaxBufferSize = Limits.LineLength,
        };
        int offset = text.AsSpan().IndexOfAnyExcept('\n'),
            line = offset + 1;
        try
        {
            using CsvDataReader reader = CsvDataReader.Create(new StringReader(text[offset..]), options);
            while (reader.Read())
            {
                ReadOnlySpan<char> record = reader.GetRawRecordSpan();
                if (record is [] or ['\n'])
                    continue;
                for (; text[offset] == '\n'; offset++)
                    line++;
                for (int column = 0, count = reader.RowFieldCount; column < count; column++)
                    grid.Add(reader.GetFieldSpan(column));
                grid.EndRow(line);
                line += text.AsSpan(offset, record.Length).Count('\n');
                offset += record.Length;
            }
        }
        catch (CsvRecordTooLargeException)
        {
            throw new InputException(
                $"{_name}, row {line}: the row is longer than the limit of {Phrases.Figure(Limits.LineLength)} characters."
            );
        }
        catch (CsvFormatException)
        {
            throw new InputException(
                $"{_name}, row {line}: the row's quotes do not pair up. Close each quote, and double any quote inside a cell."
                    + _skipAdvice(line)
            );
        }
    }
}
