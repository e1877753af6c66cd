using ExAnte.Engine.Common;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets.Forms;

internal sealed class ListForm(Form element) : Form
{
    public override string Expected => "a list, written as [a, b] or as lines that start with '- '";

    public Form Element => element;

    public bool MayBeEmpty { get; init; }

    /// <summary>Whether a list of one may be written without brackets.</summary>
    public bool MayBeBare { get; init; }

    public override Value? Bind(Place place, Scope scope)
    {
        if (MayBeBare && place.Node.Kind != NodeKind.List)
            return element.Bind(place, scope) is { } only ? new ListValue(place, [only]) : null;
        if (place.Node.Kind != NodeKind.List)
            return Mismatch(place, scope);
        if (place.Node.Children.Length == 0 && !MayBeEmpty)
            return scope.Error(place, "the list is empty. Give it at least one element.");

        Value?[] elements = new Value?[place.Node.Children.Length];
        for (int index = 0; index < elements.Length; index++)
            elements[index] = element.Bind(place.Child(index), scope);
        if (element is NumberForm)
            WarnOfSplitNumbers(place, scope);
        return Array.IndexOf(elements, null) < 0 ? new ListValue(place, elements!) : null;
    }

    /// <summary>To YAML, [1,200, 2,500] is four numbers. Commas with and without a space in one list suggest that two were meant.</summary>
    private static void WarnOfSplitNumbers(Place place, Scope scope)
    {
        Node[] numbers = place.Node.Children;
        int tight = 0;
        bool spaced = false;
        for (int index = numbers.Length - 1; index > 0; index--)
        {
            var (before, after) = (numbers[index - 1], numbers[index]);
            int gap = after.At.Line == before.At.Line ? after.At.Column - before.At.Column - before.Text.Length : 0;
            spaced |= gap > 1;
            if (gap == 1 && after.Text is [>= '0' and <= '9', ..] && !before.Text.Contains('.'))
                (tight, spaced) = (index, spaced || after.Text is ['0', '0', ..]);
        }

        if (tight > 0 && spaced)
            scope.Warner(place.Child(tight - 1))(
                $"{Phrases.Quote($"{numbers[tight - 1].Text},{numbers[tight].Text}")} was read as two numbers. "
                    + "If it is one, write it with no comma."
            );
    }
}
