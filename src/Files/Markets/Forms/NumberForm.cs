using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Sources;
using ExAnte.Files.Tables;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets.Forms;

/// <summary>A finite number within a range.</summary>
internal sealed class NumberForm(string expected, double least, double most) : Form
{
    public static NumberForm Any { get; } = new("a number", double.MinValue, double.MaxValue);

    public static NumberForm Money { get; } = new("a number", -Limits.Money, Limits.Money) { HasLimit = true };

    public static NumberForm Amount { get; } = new("a number of at least 0", 0, Limits.Money) { HasLimit = true };

    public static NumberForm Count { get; } = Whole(Limits.Units);

    public static NumberForm Probability { get; } = new("a probability from 0 to 1", 0, 1) { IsShare = true };

    public override string Expected => expected;

    public double Least => least;

    public double Most => most;

    public bool IsWhole { get; init; }

    /// <summary>Whether it may be written as 1/3 or 25%.</summary>
    public bool IsShare { get; init; }

    /// <summary>Whether the far end of the range is a limit of ours, and not part of the number's meaning.</summary>
    public bool HasLimit { get; init; }

    private bool MayBeLeftOut { get; init; }

    public static NumberForm Whole(int limit) => new("a whole number of at least 0", 0, limit) { IsWhole = true, HasLimit = true };

    /// <summary>The same form for an optional key, which a row of a table can leave out with the word none.</summary>
    public NumberForm OrLeftOut() =>
        new(expected, least, most)
        {
            IsWhole = IsWhole,
            IsShare = IsShare,
            HasLimit = HasLimit,
            MayBeLeftOut = true,
        };

    /// <summary>A number as a market file writes it, or NaN.</summary>
    public static double Parse(string text) =>
        double.TryParse(
            text.StartsWith('_') ? text : text.Replace("_", ""),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number
        ) && double.IsFinite(number)
            ? number + 0.0
            : double.NaN;

    public override Value? Bind(Place place, Scope scope)
    {
        Node node = place.Node;
        if (node.Kind != NodeKind.Scalar)
            return Mismatch(place, scope);
        if (scope.Each is { } each && EachTable.IsReference(node))
            return each.Table is { } table ? scope.Attempt(place, () => ReadColumn(place, table, each.ColumnOf(node))) : null;

        double number = IsShare ? ParseShare(node.Text) : Parse(node.Text);
        if (double.IsNaN(number))
            return Mismatch(place, scope, Advise(node.Text));
        return Allows(number) ? new Value<double>(place, number) : scope.Error(place, Complain(number, node.Text));
    }

    public bool Allows(double number) => number >= least && number <= most && (!IsWhole || double.IsInteger(number));

    /// <summary>Why a number is out of range.</summary>
    public string Complain(double number, ReadOnlySpan<char> text) =>
        HasLimit && (number > most || (least < 0 && number < least))
            ? $"{Phrases.Quote(text)} is past the limit of {Phrases.Figure(most)}."
            : $"expected {expected}, but this is {Phrases.Quote(text)}.";

    private static double ParseShare(string text) =>
        text.EndsWith('%') ? Parse(text[..^1]) / 100
        : text.Split('/') is [var top, var bottom] ? Parse(top) / Parse(bottom)
        : Parse(text);

    private string Advise(string text) =>
        text switch
        {
            _ when NumberText.IsNumber(text) =>
                " Write it with a decimal point, and with no thousands separator, currency or percent sign.",
            ['$', ..] => " A $column needs 'each' on its buyer entry.",
            _ when text.TrimStart('+', '-', '.').ToLowerInvariant() is "inf" or "infinity" or "nan" or "none" or "unlimited" => MayBeLeftOut
                ? " Write a finite number, or leave the key out."
                : " Write a finite number.",
            _ => "",
        };

    private NumberCells ReadColumn(Place place, Table table, int column)
    {
        NumberColumn numbers = table.Numbers(column, IsShare);
        double[] cells = numbers.Values;
        RowProblems wrong = new();
        Func<int, string> explain = row =>
            !double.IsNaN(cells[row])
                ? $"{table.Place(row, column)}: {Complain(cells[row], table.Cell(row, column))}"
                : numbers.Explain(row) + (MayBeLeftOut ? " To leave the key out for this row, write none." : "");
        for (int row = 0; row < cells.Length; row++)
        {
            if (!Allows(cells[row]) && !(MayBeLeftOut && table.Cell(row, column).Equals("none", StringComparison.OrdinalIgnoreCase)))
                wrong.Add(row, explain);
        }

        RowProblems.ThrowIfAny(wrong);
        numbers.RequireOneCurrency(Enumerable.Range(0, cells.Length));
        return new(place, cells);
    }
}
