namespace ExAnte.Plugins.CorrelatedMatroid.Matroids;

/// <summary>Every unit of a bundle needs a slot of its own that accepts its item.</summary>
/// <param name="slotsOf">The slots that accept each item.</param>
/// <param name="slotCount">The number of slots.</param>
internal sealed class TransversalMatroid(int[][] slotsOf, int slotCount) : Matroid
{
    private readonly SlotNetwork _network = new(slotsOf, slotCount, spare: 0);

    /// <summary>Each slot's item plus one, then the last search that met each item, then the number of searches.</summary>
    public override int StateLength => slotCount + slotsOf.Length + 1;

    public override int Add(Span<int> state, int item, int units)
    {
        int added = 0;
        while (added < units && Seat(item, state[..slotCount], state[slotCount..^1], ++state[^1]))
            added++;
        return added;
    }

    public override List<RankLimit> Exceeded(ReadOnlySpan<double> load, double scale, double tolerance) =>
        _network.Exceeded(load, scale, tolerance);

    /// <summary>Finds a slot for one more unit, moving other units along an augmenting path if it must.</summary>
    private bool Seat(int item, Span<int> holders, Span<int> lastSearch, int search)
    {
        lastSearch[item] = search;
        foreach (int slot in slotsOf[item])
        {
            if (holders[slot] == 0)
            {
                holders[slot] = item + 1;
                return true;
            }
        }

        foreach (int slot in slotsOf[item])
        {
            int holder = holders[slot] - 1;
            if (lastSearch[holder] != search && Seat(holder, holders, lastSearch, search))
            {
                holders[slot] = item + 1;
                return true;
            }
        }

        return false;
    }
}
