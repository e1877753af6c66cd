namespace ExAnte.Plugins.CorrelatedMatroid.Matroids;

/// <summary>Separates the limits "a set of items has at most as many units as it has slots, less a spare" by maximum flow.</summary>
/// <remarks>
/// Items pour their load into their slots one after another, each with the spare on top, which is then taken out again.
/// Where a pour gets stuck, the slots that it reached are a minimum cut: they are full, and only of items that fit nowhere else.
/// </remarks>
internal sealed class SlotNetwork
{
    private readonly int _spare;
    private readonly int[][] _arcsOfItem,
        _arcsOfSlot;
    private readonly (int Item, int Slot)[] _arcs;

    public SlotNetwork(int[][] slotsOf, int slotCount, int spare)
    {
        _spare = spare;
        _arcs = [.. slotsOf.SelectMany((slots, item) => slots.Select(slot => (item, slot)))];
        _arcsOfItem = ArcsBy(slotsOf.Length, arc => _arcs[arc].Item);
        _arcsOfSlot = ArcsBy(slotCount, arc => _arcs[arc].Slot);
    }

    public List<RankLimit> Exceeded(ReadOnlySpan<double> load, double scale, double tolerance)
    {
        List<RankLimit> exceeded = [];
        Flow flow = new(this, scale);
        for (int item = 0; item < load.Length; item++)
        {
            if (load[item] <= 0)
                continue;
            if (flow.Pour(item, load[item] + (_spare * scale)) > tolerance)
            {
                RankLimit limit = flow.Cut();
                if (!exceeded.Exists(known => known.Items.AsSpan().SequenceEqual(limit.Items)))
                    exceeded.Add(limit);
            }

            flow.Drain(item, _spare * scale);
        }

        return exceeded;
    }

    private int[][] ArcsBy(int count, Func<int, int> end)
    {
        ILookup<int, int> arcs = Enumerable.Range(0, _arcs.Length).ToLookup(end);
        return [.. Enumerable.Range(0, count).Select(at => arcs[at].ToArray())];
    }

    private sealed class Flow(SlotNetwork network, double capacity)
    {
        // Less than this is what subtraction leaves behind.
        private readonly double _trace = 1e-15 * capacity;
        private readonly double[] _carried = new double[network._arcs.Length],
            _filled = new double[network._arcsOfSlot.Length];
        private readonly int[] _slotSearch = new int[network._arcsOfSlot.Length],
            _slotVia = new int[network._arcsOfSlot.Length];
        private readonly int[] _itemSearch = new int[network._arcsOfItem.Length],
            _itemVia = new int[network._arcsOfItem.Length];
        private readonly Queue<int> _waiting = [];
        private int _search;

        /// <summary>Returns the amount that found no room.</summary>
        public double Pour(int item, double amount)
        {
            while (amount > _trace && FindRoom(item) is int slot)
            {
                double step = Math.Min(amount, capacity - _filled[slot]);
                for (int at = Mover(slot); at != item; at = Mover(Vacated(at)))
                    step = Math.Min(step, _carried[_itemVia[at]]);
                _filled[slot] += step;
                _carried[_slotVia[slot]] += step;
                for (int at = Mover(slot); at != item; at = Mover(Vacated(at)))
                {
                    _carried[_itemVia[at]] -= step;
                    _carried[_slotVia[Vacated(at)]] += step;
                }

                amount -= step;
            }

            return amount;
        }

        public void Drain(int item, double amount)
        {
            foreach (int arc in network._arcsOfItem[item])
            {
                double step = Math.Min(amount, _carried[arc]);
                _carried[arc] -= step;
                _filled[network._arcs[arc].Slot] -= step;
                amount -= step;
            }
        }

        /// <summary>The limit on every item whose slots were all reached by the last search.</summary>
        public RankLimit Cut() =>
            new(
                [
                    .. Enumerable
                        .Range(0, _itemSearch.Length)
                        .Where(item => network._arcsOfItem[item].All(arc => _slotSearch[network._arcs[arc].Slot] == _search)),
                ],
                _slotSearch.AsSpan().Count(_search) - network._spare
            );

        private int Mover(int slot) => network._arcs[_slotVia[slot]].Item;

        private int Vacated(int item) => network._arcs[_itemVia[item]].Slot;

        /// <summary>Searches breadth first, which bounds the number of augmenting paths.</summary>
        private int? FindRoom(int start)
        {
            _itemSearch[start] = ++_search;
            _waiting.Clear();
            _waiting.Enqueue(start);
            while (_waiting.TryDequeue(out int item))
            {
                foreach (int arc in network._arcsOfItem[item])
                {
                    int slot = network._arcs[arc].Slot;
                    if (_slotSearch[slot] == _search)
                        continue;
                    (_slotSearch[slot], _slotVia[slot]) = (_search, arc);
                    if (capacity - _filled[slot] > _trace)
                        return slot;
                    EnqueueHolders(slot);
                }
            }

            return null;
        }

        private void EnqueueHolders(int slot)
        {
            foreach (int arc in network._arcsOfSlot[slot])
            {
                int holder = network._arcs[arc].Item;
                if (_carried[arc] > _trace && _itemSearch[holder] != _search)
                {
                    (_itemSearch[holder], _itemVia[holder]) = (_search, arc);
                    _waiting.Enqueue(holder);
                }
            }
        }
    }
}
