using System.Runtime.InteropServices;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Sales.Serving;

/// <summary>Deals a table's bids into random turns, since every promise needs an order that says nothing of the bids.</summary>
internal static class BatchOrder
{
    public const int Absent = -1;

    private const ulong OrderStream = 2;

    /// <summary>Every turn that the sale has left, in order, each with the position of its bid or <see cref="Absent"/>.</summary>
    /// <param name="sale">It must have a turn left for each bid.</param>
    /// <param name="groups">The group of each bid.</param>
    public static List<(int Group, int Bid)> Draw(Sale sale, int[] groups)
    {
        RandomSource random = new(0);
        random.Restart(sale.Seed, OrderStream, (ulong)sale.Turns.Count);
        bool isListed = sale.Plan.Policy.Order == ArrivalOrder.Listed;
        ILookup<int, int> bidsOf = Enumerable.Range(0, groups.Length).ToLookup(bid => groups[bid]);
        List<(int Group, int Bid)> turns = [];
        foreach (BuyerKind kind in sale.Plan.Policy.Queue)
        {
            int first = turns.Count;
            foreach (int bid in bidsOf[kind.Index])
                turns.Add((kind.Index, bid));
            while (turns.Count < first + sale.Turns.Left(kind))
                turns.Add((kind.Index, Absent));
            if (isListed)
                Shuffle(CollectionsMarshal.AsSpan(turns)[first..], random);
        }

        if (!isListed)
            Shuffle(CollectionsMarshal.AsSpan(turns), random);
        return turns;
    }

    /// <summary>The positions of a season's bids in order of time, with ties at random.</summary>
    public static IEnumerable<int> ByTime(ulong seed, long turnsSoFar, double[] times)
    {
        RandomSource random = new(0);
        random.Restart(seed, OrderStream, (ulong)turnsSoFar);
        int[] bids = [.. Enumerable.Range(0, times.Length)];
        Shuffle(bids.AsSpan(), random);
        return bids.OrderBy(bid => times[bid]);
    }

    private static void Shuffle<T>(Span<T> turns, RandomSource random)
    {
        for (int last = turns.Length - 1; last > 0; last--)
        {
            int other = random.NextIndex(last + 1);
            (turns[last], turns[other]) = (turns[other], turns[last]);
        }
    }
}
