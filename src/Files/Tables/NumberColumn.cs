using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables;

/// <summary>A column read as numbers, in the one format that all of its cells agree on.</summary>
internal sealed class NumberColumn
{
    private readonly Table _table;
    private readonly int _column;
    private readonly DecimalMark _mark;
    private readonly HashSet<string> _currencies = [];

    // The first row that only a decimal point explains, that only a decimal comma explains, and that both explain differently.
    private int _pointRow = -1,
        _commaRow = -1,
        _doubtfulRow = -1;

    /// <summary>Percentages are numbers only in a column of weights or probabilities.</summary>
    public NumberColumn(Table table, int column, bool allowPercent)
    {
        (_table, _column, Values) = (table, column, new double[table.RowCount]);
        Read(DecimalMark.Point, allowPercent);
        _mark = table.Options.Decimal ?? Decide();
        if (_mark == DecimalMark.Comma)
            Read(_mark, allowPercent);
    }

    /// <summary>NaN where a cell holds no number.</summary>
    public double[] Values { get; }

    public bool IsMissing(int row) => _table.IsMissing(row, _column);

    /// <summary>A sentence on the key that leaves out a cell that is no number, for a reader that may skip rows.</summary>
    public string AdviseOnSkipping(int row)
    {
        ReadOnlySpan<char> cell = _table.Cell(row, _column);
        string mark = Phrases.OneLine(cell);
        if (mark.Length != cell.Length || cell.ContainsAnyInRange('0', '9') || cell.ContainsAny("\"'\\"))
            return RowNumbers.AdviseOnSkipping(_table.Line(row));
        return $" If it stands for no value, add 'missing: [\"{mark}\"]'." + RowNumbers.AdviseOnSkipping(_table.Line(row));
    }

    /// <summary>Says where a cell is and why it is no number.</summary>
    public string Explain(int row)
    {
        ReadOnlySpan<char> cell = _table.Cell(row, _column);
        string fault = cell switch
        {
            [] => "the cell is empty. Write a number.",
            Formulas.Uncalculated => Formulas.Fault,
            _ when _table.IsMarkedMissing(row, _column) =>
                $"{Phrases.Quote(cell)} is listed under 'missing', so the cell is empty. Write a number.",
            ['#', .., '!' or '?'] => $"{Phrases.Quote(cell)} is a spreadsheet error. Correct the cell.",
            [.., '%'] => $"{Phrases.Quote(cell)} is a percentage. Write a plain number.",
            _ when NumberText.IsNumber(cell) =>
                $"{Phrases.Quote(cell)} is not a number with a decimal {(_mark == DecimalMark.Point ? "point" : "comma")}.",
            _ when LooksLikeDate(cell) =>
                $"{Phrases.Quote(cell)} is not a number; it looks like a date or time.",
            _ => $"{Phrases.Quote(cell)} is not a number. Correct the cell.",
        };
        return $"{_table.Place(row, _column)}: {fault}";
    }

    /// <summary>Refuses rows that are priced in different currencies.</summary>
    public void RequireOneCurrency(IEnumerable<int> rows)
    {
        if (_currencies.Count < 2)
            return;
        int[] examples = [.. rows.Where(row => UnitOf(row).Length > 0).DistinctBy(UnitOf).Take(2)];
        if (examples.Length == 2)
            throw new InputException(
                $"{Show(examples[1])} is in another currency than {Compare(examples[0])}. Convert the column to one currency."
            );

        string UnitOf(int row) =>
            NumberText.Read(_table.Cell(row, _column)).Unit.ToUpperInvariant() switch
            {
                "USD" or "US$" => "$",
                "EUR" => "\u20AC",
                "GBP" => "\u00A3",
                var other => other,
            };
    }

    private static bool LooksLikeDate(ReadOnlySpan<char> cell) =>
        cell is [>= '0' and <= '9', ..] && (cell.Count('-') == 2 || cell.Count('/') == 2 || cell.Contains(':'));

    private void Read(DecimalMark mark, bool allowPercent)
    {
        for (int row = 0; row < Values.Length; row++)
        {
            ReadOnlySpan<char> cell = _table.Cell(row, _column);
            if (_table.IsMarkedMissing(row, _column))
            {
                Values[row] = double.NaN;
                continue;
            }

            if (_table.IsTyped(row, _column))
            {
                Values[row] = double.Parse(cell, CultureInfo.InvariantCulture);
                continue;
            }

            var (point, comma, unit) = NumberText.Read(cell);
            Values[row] =
                unit == "%" && !allowPercent ? double.NaN
                : mark == DecimalMark.Point ? point
                : comma;
            if (unit is not ("" or "%"))
                _currencies.Add(unit);
            if (point.Equals(comma))
                continue;
            ref int first = ref double.IsNaN(comma) ? ref _pointRow : ref double.IsNaN(point) ? ref _commaRow : ref _doubtfulRow;
            first = first < 0 ? row : first;
        }
    }

    private DecimalMark Decide()
    {
        if (_pointRow >= 0 && _commaRow >= 0)
            throw new InputException(
                $"{Show(_commaRow)} has a decimal comma, but {Compare(_pointRow)} has a decimal point. Write the whole column one way."
            );
        if (_pointRow >= 0 || _commaRow >= 0 || _doubtfulRow < 0)
            return _commaRow >= 0 ? DecimalMark.Comma : DecimalMark.Point;

        var (point, comma, _) = NumberText.Read(_table.Cell(_doubtfulRow, _column));
        string cure = FormattableString.Invariant(
            $"Add {_table.Options.Spell("decimal", "point")} for {point}, or {_table.Options.Spell("decimal", "comma")} for {comma}."
        );
        bool anyComma = Enumerable.Range(0, Values.Length).Any(row => _table.Cell(row, _column).Contains(','));
        if (anyComma || _table.Delimiter == Delimiter.Semicolon || _currencies.Count > 0 || TableHasDecimalCommas())
            throw new InputException($"{Show(_doubtfulRow)} is ambiguous, and no other cell of the column settles it. {cure}");

        // Programs write three decimals all the time, so 1.234 is taken at its word. Beside 950, or outside plain CSV, it deserves a
        // remark.
        if (
            _table.Delimiter != Delimiter.Comma
            || Enumerable.Range(0, Values.Length).Any(row => Values[row] >= 100 && !_table.Cell(row, _column).Contains('.'))
        )
            _table.Warn($"{Show(_doubtfulRow)} is ambiguous, and was read with a decimal point. {cure}");
        return DecimalMark.Point;
    }

    private bool TableHasDecimalCommas() =>
        Enumerable
            .Range(0, Math.Min(Values.Length, HeaderSearch.RowsSearched))
            .Any(row =>
                Enumerable
                    .Range(0, _table.Width)
                    .Any(column => NumberText.Read(_table.Cell(row, column)) is { Point: double.NaN, Comma: not double.NaN })
            );

    private string Show(int row) => $"{_table.Place(row, _column)}: {Phrases.Quote(_table.Cell(row, _column))}";

    private string Compare(int row) => $"{Phrases.Quote(_table.Cell(row, _column))} in row {_table.Line(row)}";
}
