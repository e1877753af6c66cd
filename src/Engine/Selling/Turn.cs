using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Selling;

/// <summary>One buyer's turn: her kind, and when she comes.</summary>
internal readonly record struct Turn(BuyerKind Kind, Moment Moment)
{
    public int Copy => Moment.Copy;

    public static IEnumerable<Turn> All(BuyerKind[] queue) =>
        queue.SelectMany(kind => Enumerable.Range(0, kind.Count).Select(copy => new Turn(kind, Moment.OfTurn(copy))));

    /// <summary>
    /// In the queue's order, about so many evenly spaced turns from the first to the last, and the last turns of as many entries.
    /// </summary>
    public static Turn[] Spread(BuyerKind[] queue, int most)
    {
        long total = queue.Sum(kind => (long)kind.Count);
        long[] entryEnds = [.. EntryEnds(queue)];
        HashSet<long> chosen = [.. Spaced(total, most), .. Spaced(entryEnds.Length, most).Select(at => entryEnds[at])];
        return [.. All(queue).Where((_, position) => chosen.Contains(position))];
    }

    public override string ToString() => Kind.Count == 1 ? "at her turn" : $"as number {Copy + 1} of her {Kind.Count}";

    private static IEnumerable<long> Spaced(long total, int most) =>
        Enumerable.Range(0, (int)Math.Min(total, most)).Select(at => total <= most ? at : at * (total - 1) / (most - 1));

    private static IEnumerable<long> EntryEnds(BuyerKind[] queue)
    {
        long served = 0;
        for (int at = 0; at < queue.Length; at++)
        {
            served += queue[at].Count;
            if (at + 1 == queue.Length || !ReferenceEquals(queue[at].Group.Entry, queue[at + 1].Group.Entry))
                yield return served - 1;
        }
    }
}
