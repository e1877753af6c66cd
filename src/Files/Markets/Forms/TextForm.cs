using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Sources;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets.Forms;

/// <summary>A word or phrase.</summary>
internal class TextForm(string expected) : Form
{
    public static TextForm Any { get; } = new("a word or phrase");

    public override string Expected => expected;

    public bool MayBeEmpty { get; init; }

    public override Value? Bind(Place place, Scope scope) => Bind(place, scope, text => text);

    /// <summary>Converts the text, or each cell of its column. The conversion refuses with an <see cref="InputException"/>.</summary>
    protected Value? Bind<T>(Place place, Scope scope, Func<string, T> convert)
    {
        Node node = place.Node;
        if (node.Kind != NodeKind.Scalar || (node.Text.Length == 0 && !MayBeEmpty))
            return Mismatch(place, scope);
        if (scope.Each is not { } each || !EachTable.IsReference(node))
            return scope.Attempt(place, () =>
                new Value<T>(place, convert(scope.Each is not null && node.Text is ['$', '$', ..] ? node.Text[1..] : node.Text))
            );
        if (each.Table is not { } table)
            return null;

        int column = each.ColumnOf(node);
        T[] cells = new T[table.RowCount];
        var converted = new Dictionary<string, T>().GetAlternateLookup<ReadOnlySpan<char>>();
        int wrong = 0;
        for (int row = 0; row < cells.Length && wrong < RowProblems.MostShown; row++)
        {
            ReadOnlySpan<char> cell = table.Cell(row, column);
            if (converted.TryGetValue(cell, out cells[row]!))
                continue;
            converted[cell] = default!;
            try
            {
                cells[row] = converted[cell] =
                    cell.IsEmpty && !MayBeEmpty
                        ? throw new InputException($"the cell is empty. Write {Expected}.")
                        : convert(cell.ToString());
            }
            catch (InputException refusal)
            {
                scope.Error(place, $"{table.Place(row, column)}: {refusal.Message}");
                wrong++;
            }
        }

        return wrong == 0 ? new Value<T>(place, true, cells.ElementAt) : null;
    }
}

/// <summary>The name of one of the market's items.</summary>
internal sealed class ItemForm() : TextForm("an item's name")
{
    public static ItemForm Instance { get; } = new();

    public override Value? Bind(Place place, Scope scope) =>
        scope.ItemNames is not { } names
            ? null
            : Bind(place, scope, name =>
                names.Find(name) is >= 0 and int index ? scope.Items[index] : throw new InputException(names.Explain(name, "item"))
            );
}

/// <summary>One of a few words, or a number where the form has one for that.</summary>
internal sealed class KeywordForm(IReadOnlyList<string> words, NumberForm? number = null)
    : TextForm(number is null ? Phrases.List(words, "or") : $"{string.Join(", ", words.Select(word => $"'{word}'"))} or {number.Expected}")
{
    public IReadOnlyList<string> Words => words;

    public NumberForm? Number => number;

    public override Value? Bind(Place place, Scope scope) =>
        Bind(place, scope, text =>
            number?.Allows(NumberForm.Parse(text)) == true
                ? text
                : words.FirstOrDefault(word => word.Equals(text, StringComparison.OrdinalIgnoreCase))
                    ?? throw new InputException(
                        $"expected {Expected}, but this is {Phrases.Quote(text)}.{Spelling.DidYouMean(text, words)}"
                    )
        );
}
