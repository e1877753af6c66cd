using System.Runtime.CompilerServices;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>Reads each item's cost at the current stock, and makes the best offer at those costs that keeps the guarantee.</summary>
internal sealed class DynamicSeller(DynamicPolicy policy) : Seller, IOfferViewer
{
    private const int MostRemembered = 20_000;

    private readonly double[] _costs = new double[policy.Market.MostItems],
        _caps = new double[policy.Market.MostItems];
    private readonly (int Item, int Width)[] _digits = new (int, int)[policy.Market.MostItems];

    // Many states have the same best response, so its mechanism is looked up by a hash of the caps.
    private readonly Dictionary<(int BuyerKind, ulong Hash), (double[] Caps, IMechanism Mechanism)> _remembered = [];
    private BuyerKind _kind = null!;
    private IMechanism?[]? _kept;
    private PriceList? _searched;
    private int _copy;

    public override bool BeginTurn(BuyerKind kind, Moment moment)
    {
        _copy = moment.Copy;
        if (kind == _kind)
            return true;
        (_kind, _kept, _searched) = (kind, policy.Kept.TableFor(kind), null);
        for (int local = 0; local < kind.Items.Length; local++)
            _digits[local] = (kind.Items[local], policy.Costs.Width(kind.Items[local]));
        return true;
    }

    public override IOffer? Offer(ReadOnlySpan<int> stock, RandomSource coins) => Draw(MechanismAt(stock), coins);

    public override void Answer(IOffer offer, Span<int> stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase)
    {
        Ask(_kind, offer, bid, coins, purchase);
        Take(_kind, stock, purchase);
    }

    public IMechanism MechanismAt(BuyerKind kind, Moment moment, ReadOnlySpan<int> stock)
    {
        BeginTurn(kind, moment);
        return MechanismAt(stock);
    }

    public override int Shortlist(ReadOnlySpan<int> stocks, ReadOnlySpan<double> bids, Span<int> sales)
    {
        if (_kept is null)
            return base.Shortlist(stocks, bids, sales);
        int count = 0,
            width = _kind.Items.Length,
            slots = stocks.Length / sales.Length;
        for (int sale = 0; sale < sales.Length; sale++)
        {
            sales[count] = sale;
            count += PriceFloors.Reached(PriceFloors.Of(MechanismAt(stocks.Slice(sale * slots, slots))), bids.Slice(sale * width, width));
        }

        return count;
    }

    /// <summary>What the current turn's buyer faces at a stock, good until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IMechanism MechanismAt(ReadOnlySpan<int> stock)
    {
        if (_kept is null)
            return Choose(stock);
        int state = _copy;
        foreach (var (item, width) in _digits.AsSpan(0, _kind.Items.Length))
            state = (state * (width + 1)) + (width == 0 ? 0 : stock[item]);
        return _kept[state] ??= Choose(stock);
    }

    private IMechanism Choose(ReadOnlySpan<int> stock)
    {
        Span<double> costs = _costs.AsSpan(0, _kind.Items.Length),
            caps = _caps.AsSpan(0, costs.Length);
        policy.Costs.Read(_kind, _copy, stock, costs);
        if (policy.Better is { } better && better.Improves(_kind))
        {
            // An offer that is not kept can reuse one list, so that selling allocates nothing.
            if (_searched is null || _kept is not null)
                _searched = new PriceList((IPriceTaker)_kind.Buyer, new double[costs.Length]);
            better.Price(_kind, _copy, stock, caps, _searched.Prices);
            if (KeepsGuarantee(_searched.Prices, costs, caps))
                return _searched;
        }

        foreach (ref double cost in costs)
            cost /= _kind.Alpha;
        policy.Buyers[_kind.Index].Responder.BestResponse(costs, caps);
        return MechanismFor(caps);
    }

    private bool KeepsGuarantee(ReadOnlySpan<double> prices, ReadOnlySpan<double> costs, Span<double> fullCosts)
    {
        double needed = 0;
        for (int item = 0; item < costs.Length; item++)
        {
            needed += policy.PlannedGain(_kind, item, costs[item]);
            fullCosts[item] = costs[item] + (_kind.CostsToServe?[item] ?? 0);
        }

        double floor = ((IPriceSearch)_kind.Buyer).ProfitFloor(prices, fullCosts);
        _kind.Require(double.IsFinite(floor), "its ProfitFloor is not a number");
        return floor >= needed;
    }

    private IMechanism MechanismFor(ReadOnlySpan<double> caps)
    {
        ulong hash = 0;
        foreach (double cap in caps)
            hash = (ulong.RotateLeft(hash, 23) ^ BitConverter.DoubleToUInt64Bits(cap)) * 0x9E3779B97F4A7C15;
        if (_remembered.TryGetValue((_kind.Index, hash), out var known) && caps.SequenceEqual(known.Caps))
            return known.Mechanism;
        if (_remembered.Count >= MostRemembered)
            _remembered.Clear();
        return (_remembered[(_kind.Index, hash)] = (caps.ToArray(), policy.Buyers[_kind.Index].Responder.Mechanism(caps))).Mechanism;
    }
}
