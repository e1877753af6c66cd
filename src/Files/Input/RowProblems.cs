using ExAnte.Engine.Common;

namespace ExAnte.Files.Input;

/// <summary>One kind of fault in the rows of a table. The first few are spelt out and the rest are counted.</summary>
internal sealed class RowProblems
{
    public const int MostShown = 3;

    private readonly List<string> _shown = [];

    public int Count { get; private set; }

    public IEnumerable<string> Lines =>
        Count <= MostShown
            ? _shown
            : [.. _shown[..^1], $"{_shown[^1]} The same goes for {Phrases.Counted(Count - MostShown, "more row")}."];

    public void Add(int row, Func<int, string> describe)
    {
        if (++Count <= MostShown)
            _shown.Add(describe(row));
    }

    public static void ThrowIfAny(params IEnumerable<RowProblems> kinds)
    {
        if (kinds.Any(kind => kind.Count > 0))
            throw new InputException(string.Join('\n', kinds.SelectMany(kind => kind.Lines)));
    }
}
