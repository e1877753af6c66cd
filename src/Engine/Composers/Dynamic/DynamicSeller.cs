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
    private readonly BuyerKind[] _kinds = policy.Market.Kinds;

    // A season changes kinds at random, and a number is cheaper to store than a reference.
    private int _kindIndex;
    private int _step;

    private BuyerKind Kind => _kinds[_kindIndex];

    private KeptOffers? Kept => _keptOfKind[_kindIndex];

    public override bool BeginTurn(BuyerKind kind, Moment moment)
    {
        _kindIndex = kind.Index;
        _step = _timeline.StepAt(kind, moment);
        return true;
    }

    public override IOffer? Offer(ReadOnlySpan<int> stock, RandomSource coins) => Draw(MechanismAt(Kept, stock), coins);

    public override void Answer(IOffer offer, Span<int> stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase)
    {
        BuyerKind kind = Kind;
        Ask(kind, offer, bid, coins, purchase);
        Take(kind, stock, purchase);
    }

    public IMechanism MechanismAt(BuyerKind kind, Moment moment, ReadOnlySpan<int> stock)
    {
        BeginTurn(kind, moment);
        return MechanismAt(Kept, stock);
    }

    public override int Shortlist(ReadOnlySpan<int> stocks, ReadOnlySpan<double> bids, RandomSource coins, Span<int> sales)
    {
        if (Kept is not { } kept)
            return base.Shortlist(stocks, bids, coins, sales);
        int count = 0;
        int width = Kind.Items.Length;
        int slots = stocks.Length / sales.Length;
        for (int sale = 0; sale < sales.Length; sale++)
        {
            sales[count] = sale;
            IMechanism mechanism = MechanismAt(kept, stocks.Slice(sale * slots, slots));
            count += PriceFloors.Reached(PriceFloors.Of(mechanism), bids.Slice(sale * width, width));
        }

        return count;
    }

    public override bool MayBuy(ReadOnlySpan<int> stock, ReadOnlySpan<double> bid)
    {
        if (Kept is not { Floors: { } floors } kept || !kept.Covers(stock))
            return true;

        // Those floors depend on what other threads have kept so far, so the offer's own have the last word.
        int state = kept.StateOf(stock);
        return !floors.RulesOut(_step, state, bid) && PriceFloors.Reached(PriceFloors.Of(KeptAt(kept, state, stock)), bid) == 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IMechanism MechanismAt(KeptOffers? kept, ReadOnlySpan<int> stock) =>
        kept is not null && kept.Covers(stock) ? KeptAt(kept, kept.StateOf(stock), stock) : _maker.Make(Kind, _step, stock);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IMechanism KeptAt(KeptOffers kept, int state, ReadOnlySpan<int> stock) =>
        kept.At(_step, state) ?? kept.Keep(_step, state, _maker.Make(Kind, _step, stock));
}
