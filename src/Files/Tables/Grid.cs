using System.Buffers;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables;

/// <summary>The rows of one sheet or text file that are not blank, with all cell text trimmed and kept in one buffer.</summary>
internal sealed class Grid(string name, Delimiter? delimiter, int characters = 1024, int cells = 256)
{
    private readonly List<int> _rowStarts = [0],
        _lines = [];
    private char[] _text = GC.AllocateUninitializedArray<char>(characters);
    private int[] _cellStarts = new int[cells + 1];
    private CellTraits[] _traits = [];
    private int _cells;

    /// <summary>The file, with the sheet if there is one.</summary>
    public string Name => name;

    /// <summary>Null for a sheet or JSON.</summary>
    public Delimiter? Delimiter => delimiter;

    /// <summary>Whether the first row is the header beyond doubt, as the keys of JSON objects are.</summary>
    public bool HasFixedHeader { get; init; }

    public int RowCount => _lines.Count;

    public int Width { get; private set; }

    /// <summary>The row's number as an editor or spreadsheet shows it.</summary>
    public int Line(int row) => _lines[row];

    /// <summary>The cells in a row, empty ones included.</summary>
    public int Length(int row) => _rowStarts[row + 1] - _rowStarts[row];

    public ReadOnlySpan<char> Cell(int row, int column)
    {
        int cell = _rowStarts[row] + column;
        return cell < _rowStarts[row + 1] ? _text.AsSpan(_cellStarts[cell], _cellStarts[cell + 1] - _cellStarts[cell]) : [];
    }

    public CellTraits Traits(int row, int column)
    {
        int cell = _rowStarts[row] + column;
        return cell < _traits.Length && column < Length(row) ? _traits[cell] : CellTraits.None;
    }

    /// <summary>The cells of a row that are not empty, from a column on.</summary>
    public int Filled(int row, int from = 0)
    {
        int filled = 0;
        for (int column = from; column < Length(row); column++)
            filled += Cell(row, column).IsEmpty ? 0 : 1;
        return filled;
    }

    public void Add(ReadOnlySpan<char> cell, CellTraits traits = CellTraits.None)
    {
        cell = cell.Trim();
        int start = _cellStarts[_cells];
        if (start + cell.Length > _text.Length || _cells + 1 == _cellStarts.Length)
            Grow(start + cell.Length);
        if (traits != CellTraits.None)
            Array.Resize(ref _traits, _cellStarts.Length);
        if (_cells < _traits.Length)
            _traits[_cells] = traits;

        cell.CopyTo(_text.AsSpan(start));
        _cellStarts[++_cells] = start + cell.Length;
    }

    public void EndRow(int line)
    {
        int first = _rowStarts[^1];
        if (_cellStarts[first] == _cellStarts[_cells])
        {
            _cells = first;
            return;
        }

        Width = Math.Max(Width, _cells - first);
        _rowStarts.Add(_cells);
        _lines.Add(line);
        if (Width > Limits.TableColumns)
            throw PastLimit(name, Limits.TableColumns, "columns");
        if (RowCount > Limits.TableRows)
            throw PastLimit(name, Limits.TableRows, "rows");
    }

    /// <summary>A copy that lacks the rows with these numbers.</summary>
    public Grid Without(IReadOnlySet<int> lines)
    {
        Grid copy = new(name, delimiter, _cellStarts[_cells], _cells + 1) { HasFixedHeader = HasFixedHeader };
        for (int row = 0; row < RowCount; row++)
        {
            if (lines.Contains(Line(row)))
                continue;
            for (int column = 0; column < Length(row); column++)
                copy.Add(Cell(row, column), Traits(row, column));
            copy.EndRow(Line(row));
        }

        return copy;
    }

    /// <summary>The rows whose text holds any of some words, perhaps across the end of a cell.</summary>
    public IEnumerable<int> RowsContaining(SearchValues<string> words)
    {
        int row = 0,
            start = 0;
        while (_text.AsSpan(start.._cellStarts[_cells]).IndexOfAny(words) is >= 0 and int found)
        {
            while (_cellStarts[_rowStarts[row + 1]] <= start + found)
                row++;
            yield return row;
            start = _cellStarts[_rowStarts[row + 1]];
        }
    }

    public static InputException PastLimit(string name, int limit, string things) =>
        new($"{name}: the table passes the limit of {Phrases.Figure(limit)} {things}.");

    private void Grow(int needed)
    {
        if (_cells >= Limits.TableCells)
            throw PastLimit(name, Limits.TableCells, "cells");

        // A workbook can repeat one long text in every cell, so its size says nothing about this.
        if (needed > Limits.TableBytes / 2 && needed > _text.Length)
            throw PastLimit(name, Limits.TableBytes / 2, "characters");
        if (needed > _text.Length)
            Array.Resize(ref _text, Math.Min(2 * needed, Limits.TableBytes / 2));
        if (_cells + 1 == _cellStarts.Length)
            Array.Resize(ref _cellStarts, Math.Min(2 * _cellStarts.Length, Limits.TableCells + 1));
    }
}
