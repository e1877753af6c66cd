using System.Runtime.CompilerServices;
using ExAnte.Engine.Composers.Rationing.Magicians;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>
/// Presents each buyer's boxes to the magicians: before her mechanism runs if she is pre-rounded, after it if she is post-rounded.
/// </summary>
internal sealed class RationingSeller : Seller
{
    private const int MostBoxesForFloors = 6;

    private readonly RationingPolicy _policy;
    private readonly (Magician Large, Magician Small)[] _magicians;
    private readonly ItemGates[] _gates;

    // For a pre-rounded buyer, one for each item of her support: the bin that she would take from, and its gate.
    private readonly (int Slot, Gate Gate)[] _boxes;
    private readonly double[] _openCaps;
    private readonly int[]?[] _supports;
    private readonly double[]?[] _floors;
    private BuyerKind _kind = null!;
    private Ration _ration = null!;
    private int[] _support = [];
    private IMechanism?[] _mechanisms = [];
    private bool _drawsBins;

    // A bit for each box that the last offer found open.
    private int _open;

    // The same for each shortlisted sale of a simulation, drawn ahead of its offer.
    private int[] _drawn = [];
    private double[] _uniforms = [];
    private int _drawnCount;
    private int _drawnUsed;

    public RationingSeller(RationingPolicy policy)
    {
        _policy = policy;
        _magicians = Array.ConvertAll(policy.Gammas, gamma => (new Magician(gamma), new Magician(gamma)));
        (_gates, _boxes, _openCaps) = (
            new ItemGates[policy.Market.MostItems],
            new (int, Gate)[policy.Market.MostItems],
            new double[policy.Market.MostItems]
        );
        (_supports, _floors) = (new int[]?[policy.Rations.Length], new double[]?[policy.Rations.Length]);
    }

    /// <summary>The gates of the current turn, for each of her items.</summary>
    public ReadOnlySpan<ItemGates> Gates => _gates.AsSpan(0, _kind.Items.Length);

    public override void Restart()
    {
        foreach (var (large, small) in _magicians)
        {
            large.Restart();
            small.Restart();
        }
    }

    public override bool BeginTurn(BuyerKind kind, Moment moment)
    {
        if (kind != _kind)
        {
            (_kind, _ration) = (kind, _policy.Rations[kind.Index]);
            _support = _supports[kind.Index] ??= Subsets.Support(_ration.Units);
            _mechanisms = _ration.Exact is null && _support.Length > 0 ? _policy.Mechanisms.TableFor(kind, _support.Length) : [];
        }

        for (int local = 0; local < kind.Items.Length; local++)
        {
            int item = kind.Items[local];
            Bins bins = _policy.Layout.Bins[item];
            var (large, small) = _ration.Boxes(local, bins, _policy.LargeFirst[item]);
            _gates[local] = new ItemGates(
                _policy.Layout.FirstSlot(item),
                bins,
                _policy.LargeFirst[item],
                Present(_magicians[item].Large, large, bins.SmallSize + 1),
                Present(_magicians[item].Small, small, bins.SmallSize)
            );
        }

        _drawsBins = false;
        _drawnCount = 0;
        for (int box = 0; box < _support.Length; box++)
        {
            ref ItemGates gates = ref _gates[_support[box]];
            _boxes[box] = (gates.FirstSlot, gates.Small);
            _drawsBins |= gates.Bins.Count > 1;
        }

        return _support.Length > 0;
    }

    public override IOffer? Offer(ReadOnlySpan<int> stock, RandomSource coins)
    {
        IMechanism? mechanism = _ration.Exact ?? OpenBoxes(stock, coins);
        return mechanism is null ? null : Draw(mechanism, coins);
    }

    public override void Answer(IOffer offer, Span<int> stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase)
    {
        Ask(_kind, offer, bid, coins, purchase);
        if (_ration.Exact is null)
            TakeFromOpenBoxes(stock, purchase);
        else
            PostRound(stock, coins, purchase);
    }

    public override int Shortlist(ReadOnlySpan<int> stocks, ReadOnlySpan<double> bids, RandomSource coins, Span<int> sales)
    {
        if (_ration.Exact is { } mechanism)
            return PriceFloors.Shortlist(PriceFloors.Of(mechanism), bids, sales);
        double[] floors = PreRoundedFloors();
        if (floors.Length == 0 || _drawsBins)
            return PriceFloors.Shortlist(floors.Length == 0 ? [] : floors.AsSpan(^_kind.Items.Length..), bids, sales);
        return ShortlistByBoxes(floors, DrawOpenBoxes(stocks, coins, sales.Length), bids, sales);
    }

    private static Gate Present(Magician magician, double box, int wands)
    {
        if (box <= 0)
            return Gate.Closed;
        Gate gate = Gate.For(magician.Rule, wands);
        magician.Pass(box);
        return gate;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IMechanism? OpenBoxes(ReadOnlySpan<int> stock, RandomSource coins)
    {
        if (_drawnUsed < _drawnCount)
            return _mechanisms[_open = _drawn[_drawnUsed++]];
        Span<(int Slot, Gate Gate)> boxes = _boxes.AsSpan(0, _support.Length);
        if (_drawsBins)
            DrawBins(boxes, coins);
        if (_mechanisms.Length == 0)
            return BuildAfresh(boxes, stock, coins);
        int open = 0;
        for (int box = 0; box < boxes.Length; box++)
            open |= boxes[box].Gate.Opens(stock[boxes[box].Slot], coins) << box;
        _open = open;
        return open == 0 ? null : _mechanisms[open] ?? Build(open);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeFromOpenBoxes(Span<int> stock, Purchase purchase)
    {
        foreach (int item in purchase.Received)
        {
            int box = _support.Length == _kind.Items.Length ? item : Array.IndexOf(_support, item);
            bool wasOpen = _mechanisms.Length == 0 ? _openCaps[item] > 0 : box >= 0 && (_open >> box & 1) == 1;
            if (!wasOpen || purchase.Units[item] > 1)
                throw Oversold(_kind, item);
            stock[_boxes[box].Slot]--;
        }
    }

    private void DrawBins(Span<(int Slot, Gate Gate)> boxes, RandomSource coins)
    {
        for (int box = 0; box < boxes.Length; box++)
        {
            int slot = _gates[_support[box]].DrawSlot(coins);
            boxes[box] = (slot, _gates[_support[box]].At(slot));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Span<int> DrawOpenBoxes(ReadOnlySpan<int> stocks, RandomSource coins, int sales)
    {
        if (_drawn.Length < sales)
            (_drawn, _uniforms) = (new int[sales], new double[sales]);
        Span<int> open = _drawn.AsSpan(0, sales);
        Span<double> uniforms = _uniforms.AsSpan(0, sales);
        int slots = stocks.Length / sales;
        open.Clear();
        for (int box = 0; box < _support.Length; box++)
        {
            var (slot, gate) = _boxes[box];
            coins.FillAboveZero(uniforms);
            for (int sale = 0; sale < open.Length; sale++, slot += slots)
            {
                int reserve = gate.Reserve - (uniforms[sale] <= gate.Chance ? 1 : 0);
                open[sale] |= (stocks[slot] > reserve ? 1 : 0) << box;
            }
        }

        return open;
    }

    /// <summary>Moves the open boxes of the listed sales to the front, where their offers find them.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int ShortlistByBoxes(ReadOnlySpan<double> floors, Span<int> open, ReadOnlySpan<double> bids, Span<int> sales)
    {
        int width = _kind.Items.Length;
        int count = 0;
        for (int sale = 0; sale < open.Length; sale++)
        {
            int boxes = open[sale];
            (sales[count], open[count]) = (sale, boxes);
            count += PriceFloors.Reached(floors.Slice(boxes * width, width), bids.Slice(sale * width, width));
        }

        (_drawnCount, _drawnUsed) = (count, 0);
        return count;
    }

    /// <summary>It takes her mechanism for every subset, which pays only where those are few and kept.</summary>
    private double[] PreRoundedFloors() =>
        _support.Length is > 0 and <= MostBoxesForFloors && _policy.Mechanisms.Keeps(_kind)
            ? _floors[_kind.Index] ??= PriceFloors.OfSubsets(_support.Length, _kind.Items.Length, open => _mechanisms[open] ?? Build(open))
            : [];

    private IMechanism Build(int open) =>
        _mechanisms[open] = _ration.Responder!.Mechanism(Subsets.Restrict(_ration.Units, _support, open));

    private IMechanism? BuildAfresh(ReadOnlySpan<(int Slot, Gate Gate)> boxes, ReadOnlySpan<int> stock, RandomSource coins)
    {
        Span<double> caps = _openCaps.AsSpan(0, _ration.Units.Length);
        caps.Clear();
        for (int box = 0; box < boxes.Length; box++)
            caps[_support[box]] = _ration.Units[_support[box]] * boxes[box].Gate.Opens(stock[boxes[box].Slot], coins);
        return caps.ContainsAnyExcept(0) ? _ration.Responder!.Mechanism(caps) : null;
    }

    /// <summary>
    /// She keeps each unit with probability exactly gamma, so gamma times her payment leaves her incentives as they were.
    /// </summary>
    private void PostRound(Span<int> stock, RandomSource coins, Purchase purchase)
    {
        if (purchase.Payment == 0 && purchase.Received.IsEmpty)
            return;
        double gamma = _policy.Gammas[_kind.Items[0]];
        purchase.Payment *= gamma;
        for (int item = 0; item < _kind.Items.Length && gamma < 1; item++)
            purchase.NoteChance(item, gamma * (purchase.Chances[item] > 0 ? purchase.Chances[item] : purchase.Units[item]));
        foreach (int item in purchase.Received)
        {
            if (purchase.Units[item] > Math.Min(_kind.Demand(item), _gates[item].Bins.Count))
                throw Oversold(_kind, item);
            purchase.Reduce(item, _gates[item].Take(purchase.Units[item], stock, coins));
        }
    }
}
