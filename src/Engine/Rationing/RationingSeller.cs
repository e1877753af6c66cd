using System.Runtime.CompilerServices;
using ExAnte.Engine.Buyers;
using ExAnte.Engine.Magicians;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Rationing;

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
    private Member _member = null!;
    private Ration _ration = null!;
    private int[] _support = [];
    private IMechanism?[] _mechanisms = [];
    private bool _drawsBins;

    public RationingSeller(RationingPolicy policy)
    {
        _policy = policy;
        _magicians = Array.ConvertAll(policy.Gammas, gamma => (new Magician(gamma), new Magician(gamma)));
        (_gates, _boxes, _openCaps) = (
            new ItemGates[policy.Roster.MostItems],
            new (int, Gate)[policy.Roster.MostItems],
            new double[policy.Roster.MostItems]
        );
        (_supports, _floors) = (new int[]?[policy.Rations.Length], new double[]?[policy.Rations.Length]);
    }

    /// <summary>The gates of the current turn, for each of her items.</summary>
    public ReadOnlySpan<ItemGates> Gates => _gates.AsSpan(0, _member.Items.Length);

    public override void Restart()
    {
        foreach (var (large, small) in _magicians)
        {
            large.Restart();
            small.Restart();
        }
    }

    public override bool BeginTurn(Member member, int copy)
    {
        if (member != _member)
        {
            (_member, _ration) = (member, _policy.Rations[member.Index]);
            _support = _supports[member.Index] ??= Subsets.Support(_ration.Units);
            _mechanisms = _ration.Exact is null && _support.Length > 0 ? _policy.Mechanisms.TableFor(member, _support.Length) : [];
        }

        for (int local = 0; local < member.Items.Length; local++)
        {
            int item = member.Items[local];
            Bins bins = _policy.Shelves.Bins[item];
            var (large, small) = _ration.Boxes(local, bins, _policy.LargeFirst[item]);
            _gates[local] = new ItemGates(
                _policy.Shelves.FirstSlot(item),
                bins,
                _policy.LargeFirst[item],
                Present(_magicians[item].Large, large, bins.SmallSize + 1),
                Present(_magicians[item].Small, small, bins.SmallSize)
            );
        }

        _drawsBins = false;
        for (int box = 0; box < _support.Length; box++)
        {
            ref ItemGates gates = ref _gates[_support[box]];
            _boxes[box] = (gates.FirstSlot, gates.Small);
            _drawsBins |= gates.Bins.Count > 1;
        }

        return _support.Length > 0;
    }

    public override IOffer? Serve(Span<int> stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase)
    {
        purchase.Clear();
        return _ration.Exact is { } mechanism ? PostRound(mechanism, stock, bid, coins, purchase) : PreRound(stock, bid, coins, purchase);
    }

    public override int Shortlist(ReadOnlySpan<int> stocks, ReadOnlySpan<double> bids, Span<int> sales) =>
        PriceFloors.Shortlist(_ration.Exact is { } mechanism ? PriceFloors.Of(mechanism) : PreRoundedFloors(), bids, sales);

    private static Gate Present(Magician magician, double box, int wands)
    {
        if (box <= 0)
            return Gate.Closed;
        Gate gate = Gate.For(magician.Rule, wands);
        magician.Pass(box);
        return gate;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IOffer? PreRound(Span<int> stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase)
    {
        Span<(int Slot, Gate Gate)> boxes = _boxes.AsSpan(0, _support.Length);
        if (_drawsBins)
            DrawBins(boxes, coins);
        int open = 0;
        for (int box = 0; box < boxes.Length && _mechanisms.Length > 0; box++)
            open |= boxes[box].Gate.Opens(stock[boxes[box].Slot], coins) << box;
        IMechanism? mechanism =
            _mechanisms.Length == 0 ? BuildAfresh(boxes, stock, coins)
            : open == 0 ? null
            : _mechanisms[open] ?? Build(open);
        if (mechanism is null)
            return null;

        IOffer offer = Ask(_member, mechanism, bid, coins, purchase);
        foreach (int item in purchase.Received)
        {
            int box = _support.Length == bid.Length ? item : Array.IndexOf(_support, item);
            bool wasOpen = _mechanisms.Length == 0 ? _openCaps[item] > 0 : box >= 0 && (open >> box & 1) == 1;
            if (!wasOpen || purchase.Units[item] > 1)
                throw Oversold(_member, item);
            stock[boxes[box].Slot]--;
        }

        return offer;
    }

    private void DrawBins(Span<(int Slot, Gate Gate)> boxes, RandomSource coins)
    {
        for (int box = 0; box < boxes.Length; box++)
        {
            int slot = _gates[_support[box]].DrawSlot(coins);
            boxes[box] = (slot, _gates[_support[box]].At(slot));
        }
    }

    /// <summary>It takes her mechanism for every subset, which pays only where those are few and kept.</summary>
    private double[] PreRoundedFloors() =>
        _support.Length is > 0 and <= MostBoxesForFloors && _policy.Mechanisms.Keeps(_member)
            ? _floors[_member.Index] ??= PriceFloors.OfAny(
                Enumerable.Range(1, _mechanisms.Length - 1).Select(open => _mechanisms[open] ?? Build(open))
            )
            : [];

    private IMechanism Build(int open) =>
        _mechanisms[open] = _ration.Shared!.Responder.Mechanism(Subsets.Restrict(_ration.Units, _support, open));

    private IMechanism? BuildAfresh(ReadOnlySpan<(int Slot, Gate Gate)> boxes, Span<int> stock, RandomSource coins)
    {
        Span<double> caps = _openCaps.AsSpan(0, _ration.Units.Length);
        caps.Clear();
        for (int box = 0; box < boxes.Length; box++)
            caps[_support[box]] = _ration.Units[_support[box]] * boxes[box].Gate.Opens(stock[boxes[box].Slot], coins);
        return caps.ContainsAnyExcept(0) ? _ration.Shared!.Responder.Mechanism(caps) : null;
    }

    /// <summary>
    /// She keeps each unit with probability exactly gamma, so gamma times her payment leaves her incentives as they were.
    /// </summary>
    private IOffer PostRound(IMechanism mechanism, Span<int> stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase)
    {
        IOffer offer = Ask(_member, mechanism, bid, coins, purchase);
        if (purchase.Payment == 0 && purchase.Received.IsEmpty)
            return offer;
        double gamma = _policy.Gammas[_member.Items[0]];
        purchase.Payment *= gamma;
        for (int item = 0; item < bid.Length && gamma < 1; item++)
            purchase.NoteChance(item, gamma * (purchase.Chances[item] > 0 ? purchase.Chances[item] : purchase.Units[item]));
        foreach (int item in purchase.Received)
        {
            if (purchase.Units[item] > Math.Min(_member.Demand(item), _gates[item].Bins.Count))
                throw Oversold(_member, item);
            purchase.Reduce(item, _gates[item].Take(purchase.Units[item], stock, coins));
        }

        return offer;
    }
}
