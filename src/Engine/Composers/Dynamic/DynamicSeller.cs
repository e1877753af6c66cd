using System.Runtime.CompilerServices;
using ExAnte.Engine.Composers.Dynamic.Steps;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>Sells at offers that depend only on the buyer's kind, the step and the stock.</summary>
internal sealed class DynamicSeller(DynamicPolicy policy) : Seller, IOfferViewer
{
    private readonly OfferMaker _maker = policy.NewOfferMaker();
    private readonly ITimeline _timeline = policy.Floor.Schedule.Timeline;
    private readonly KeptOffers?[] _keptOfKind = policy.Kept;
    private BuyerKind _kind = null!;
    private KeptOffers? _kept;
    private int _step;

    public override bool BeginTurn(BuyerKind kind, Moment moment)
    {
        if (kind != _kind)
        {
            _kind = kind;
            _kept = _keptOfKind[kind.Index];
        }

        _step = _timeline.StepAt(kind, moment);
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

    public override int Shortlist(ReadOnlySpan<int> stocks, ReadOnlySpan<double> bids, RandomSource coins, Span<int> sales)
    {
        if (_kept is null)
            return base.Shortlist(stocks, bids, coins, sales);
        int count = 0;
        int width = _kind.Items.Length;
        int slots = stocks.Length / sales.Length;
        for (int sale = 0; sale < sales.Length; sale++)
        {
            sales[count] = sale;
            count += PriceFloors.Reached(PriceFloors.Of(MechanismAt(stocks.Slice(sale * slots, slots))), bids.Slice(sale * width, width));
        }

        return count;
    }

    public override bool MayBuy(ReadOnlySpan<int> stock, ReadOnlySpan<double> bid)
    {
        if (_kept?.Floors is not { } floors || !_kept.Covers(stock))
            return true;

        // Those floors depend on what other threads have kept so far, so the offer's own have the last word.
        int state = _kept.StateOf(stock);
        return !floors.RulesOut(_step, state, bid) && PriceFloors.Reached(PriceFloors.Of(KeptAt(state, stock)), bid) == 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IMechanism MechanismAt(ReadOnlySpan<int> stock) =>
        _kept is not null && _kept.Covers(stock) ? KeptAt(_kept.StateOf(stock), stock) : _maker.Make(_kind, _step, stock);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IMechanism KeptAt(int state, ReadOnlySpan<int> stock) =>
        _kept!.At(_step, state) ?? _kept.Keep(_step, state, _maker.Make(_kind, _step, stock));
}
