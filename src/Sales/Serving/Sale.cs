using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Ledgers.Records;

namespace ExAnte.Sales.Serving;

/// <summary>
/// A plan's seller, turns and stock, kept in step with a ledger. Each turn has coins of its own, so a sale that is rebuilt from its
/// records goes on exactly as it would have.
/// </summary>
internal sealed class Sale(SequentialPlan plan, Ledger ledger) : ILedgerFollower
{
    private const ulong CoinStream = 1;

    // An amendment can renumber the buyers, so each has streams of its own.
    private const ulong StreamsPerAmendment = 16;

    private readonly Seller _seller = plan.Policy.NewSeller();
    private readonly RandomSource _coins = new(0);
    private readonly List<(string Buyer, int Turns)> _absences = [];
    private readonly int[] _bids = new int[plan.Market.Kinds.Length];
    private Dictionary<string, BuyerKind>? _kinds;

    public SequentialPlan Plan => plan;

    public ulong Seed => ledger.State.Plan!.Seed;

    public Turns Turns { get; private set; } = new(plan.Policy);

    public SaleStock Stock { get; } = new(plan);

    /// <summary>Whether a buyer who has yet to come would be post-rounded.</summary>
    public bool PostRoundsLater => plan.Policy.Queue.Any(kind => Turns.Left(kind) > 0 && plan.IsPostRounded(kind));

    public int BidsFrom(BuyerKind kind) => _bids[kind.Index];

    public BuyerKind? KindNamed(string buyer) => (_kinds ??= plan.Market.Kinds.ToDictionary(kind => kind.Name)).GetValueOrDefault(buyer);

    /// <summary>Lets an absent buyer's turn pass, just before a bid. The magicians must still see her boxes.</summary>
    public void Pass(BuyerKind kind)
    {
        Skip(kind);
        if (_absences is [.., var (buyer, turns)] && buyer == kind.Name)
            _absences[^1] = (buyer, turns + 1);
        else
            _absences.Add((kind.Name, 1));
    }

    /// <summary>
    /// Serves a bid at a time in the season, or else in her group's next turn, which it must still have. Whoever was due before her counts
    /// as absent. The caller records the effect.
    /// </summary>
    public (Receipt Receipt, Effect Effect) Serve(BuyerKind kind, double[] bid, double? time)
    {
        Purchase purchase = new(bid.Length);
        int[][]? binsBefore = Stock.CopyBins(kind);
        bool hasOffer = time is null ? BeginHerTurn(kind) : Begin(kind, Moment.At(time.Value), ledger.State.Turns);
        Terms? offer = hasOffer ? kind.Ask(() => Sell(kind, bid, purchase)) : null;
        foreach (double chance in purchase.Chances)
            kind.Require(chance >= 0 && double.IsFinite(chance), "it noted a chance that is negative or not a number");

        Effect effect = Purchases.EffectOf(plan.Market, kind, purchase.Units) with
        {
            Bins = binsBefore is null ? [] : Stock.TakenSince(kind, binsBefore),
            Absences = [.. _absences],
            Time = time,
        };
        long turn = ledger.State.Turns + _absences.Sum(run => (long)run.Turns) + 1;
        _absences.Clear();
        _bids[kind.Index]++;
        double? gamma = offer is not null && plan.IsPostRounded(kind) ? plan.Gamma(kind.Items[0]) : null;
        double payment = Purchases.Exact(kind, purchase.Payment);
        return (new Receipt(kind, turn, purchase.Units.ToArray(), payment, purchase.Chances.ToArray(), offer, gamma), effect);
    }

    /// <summary>Where the rest of the sale starts, and what is proved for it at the stock that is left.</summary>
    public (double Position, double? Guarantee) Rest()
    {
        Stock.UpdateAll(ledger.State);
        double salvage = plan.Market.Items.Sum(item => item.Salvage * Stock.Left(item.Name));
        if (plan.Market.Season is not { } season)
            return (Turns.Count, Turns.Next() is { } next ? plan.GuaranteeFrom(next, Stock.Slots) : salvage);

        double time = Math.Max(0, ledger.State.LastTime + (season.HasPeriods ? 1 : 0) ?? 0);

        // Bids with times of their own may replay a season that is over.
        if (season.Start is not null && (season.Contains(season.TimeAt(ledger.Now)) || ledger.State.Orders > 0))
            time = Math.Max(time, season.TimeAt(ledger.Now));
        if (!season.Contains(time) || plan.Policy.Queue.Length == 0)
            return (Math.Min(time, season.Length), salvage);
        return (time, plan.GuaranteeFrom(new Turn(plan.Policy.Queue[0], Moment.At(time)), Stock.Slots));
    }

    public void Follow(LedgerEntry entry, bool isOwn)
    {
        foreach (var (item, _) in entry.Effect.Uses)
            Stock.Update(ledger.State, item);
        if (isOwn || entry.Kind != LedgerSchema.Bid || plan.Market.Season is not null)
            return;
        foreach (var (buyer, turns) in entry.Effect.Absences)
            Replay(KindNamed(buyer), turns);
        BuyerKind? bidder = KindNamed(entry.Effect.Buyer);
        Replay(bidder, 1);
        if (bidder is not null)
            _bids[bidder.Index]++;
    }

    public void Restart()
    {
        _seller.Restart();
        _absences.Clear();
        Array.Clear(_bids);
        Turns = new(plan.Policy);
        Stock.UpdateAll(ledger.State);
    }

    private Terms? Sell(BuyerKind kind, double[] bid, Purchase purchase) =>
        _seller.Serve(Stock.Slots, bid, _coins, purchase) is { } faced ? CheckedTerms.Of(kind, faced.Describe()) : null;

    private bool BeginHerTurn(BuyerKind kind)
    {
        ArgumentOutOfRangeException.ThrowIfZero(Turns.Left(kind));
        while (!Turns.MayComeNext(kind))
            Pass(Turns.Due()!);
        int copy = Turns.Take(kind);
        return Begin(kind, Moment.OfTurn(copy), kind.FirstOrdinal + copy);
    }

    private bool Begin(BuyerKind kind, Moment moment, long ordinal)
    {
        _coins.Restart(Seed, CoinStream + (StreamsPerAmendment * (ulong)ledger.State.Amendments), (ulong)ordinal);
        return _seller.BeginTurn(kind, moment);
    }

    private void Skip(BuyerKind kind) => _seller.BeginTurn(kind, Moment.OfTurn(Turns.Take(kind)));

    /// <summary>An amended market may lack some of the recorded turns, or add turns that the sale has gone past.</summary>
    private void Replay(BuyerKind? kind, int turns)
    {
        for (int turn = 0; turn < turns && kind is not null && Turns.Left(kind) > 0; turn++)
        {
            while (!Turns.MayComeNext(kind))
                Skip(Turns.Due()!);
            Skip(kind);
        }
    }
}
