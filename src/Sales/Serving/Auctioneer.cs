using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;
using ExAnte.Files.Bids;
using ExAnte.Sales.Ledgers;

namespace ExAnte.Sales.Serving;

/// <summary>Settles one table of sealed bids, and records it as a whole. The same table again gets the same answers.</summary>
internal sealed class Auctioneer
{
    private const ulong TieStream = 3;

    private readonly SealedPlan _plan;
    private readonly IReadOnlyList<Bid> _bids;
    private readonly Ledger _ledger;

    /// <summary>Checks the bids before the store is touched. A null store keeps the sale in memory.</summary>
    public Auctioneer(SealedPlan plan, IReadOnlyList<Bid> bids, ILedgerStore? store, SaleOpening opening, TimeProvider clock)
    {
        (_plan, _bids) = (plan, bids);
        foreach (Bid bid in bids)
            RequireWithinReach(bid);
        _ledger = new Ledger(store, clock);
        Admission = new Admission(_ledger, plan, sale: null, opening);
    }

    public Admission Admission { get; }

    public TableSale Settle()
    {
        Answer[] answers = _ledger.Transact(() => _ledger.State.Bids > 0 ? Recall() : Clear());
        return new TableSale(_plan, answers, _ledger.State);
    }

    /// <summary>A price is a difference of sums, so its last digits are only rounding error.</summary>
    private static double Tidy(double price) =>
        double.Parse(price.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>Single items read as posted prices, and bundles as a menu.</summary>
    private static Terms? OfferOf(Clearer clearer, int bidder)
    {
        BuyerKind kind = clearer.Bidders[bidder];
        LotPrice[] prices = [.. clearer.PricesFaced(bidder).Where(faced => double.IsFinite(faced.Price))];
        if (prices.Length == 0)
            return null;
        string? note = prices.Length > 1 && !clearer.AwardsSeveralLots ? "She can win one of these at most." : null;
        if (Array.TrueForAll(prices, faced => faced.Lot.Size == 1))
            return new Terms { Prices = [.. prices.Select(faced => (faced.Lot.Parts[0].Item, Tidy(faced.Price), 1.0))], Note = note };
        double[] UnitsIn(Lot lot) => Array.ConvertAll(lot.UnitsOf(kind), units => (double)units);
        return new Terms { Menu = [.. prices.Select(faced => (Tidy(faced.Price), UnitsIn(faced.Lot)))], Note = note };
    }

    private static Receipt ReceiptOf(Clearer clearer, int bidder, long place, IEnumerable<Award> awards)
    {
        BuyerKind kind = clearer.Bidders[bidder];
        int[] units = new int[kind.Items.Length];
        double payment = 0;
        double worth = 0;
        foreach (Award award in awards)
        {
            payment += award.Payment;
            worth += award.Worth;
            foreach (var (item, count) in award.Lot.Parts)
                units[item] += count;
        }

        payment = Math.Min(Tidy(payment), worth);
        return new Receipt(kind, place, units, payment, new double[units.Length], OfferOf(clearer, bidder), Gamma: null);
    }

    private BuyerKind KindOf(Bid bid) => _plan.Market.Kinds[bid.Group];

    private void RequireWithinReach(Bid bid)
    {
        if (!Array.Exists(bid.Values, value => value > _plan.GreatestBid))
            return;
        string which = bid.Id is null ? $"a bid of {Phrases.Quote(KindOf(bid).Name)}" : $"the bid {Phrases.Quote(bid.Id)}";
        throw new RefusedRequestException(
            RefusalReason.BadChoice,
            $"{which} has the value {Phrases.Figure(bid.Values.Max())}, so far above the market's priors that the other bids would be "
                + $"lost in rounding. Correct it, or lower it to {Figures.MoneyDown(_plan.GreatestBid)}."
        );
    }

    private Answer[] Recall()
    {
        _ledger.Fetch([.. _bids.Select(bid => bid.Id).OfType<string>()], []);
        Answer[] known = [.. _bids.Select(bid => _ledger.FindAnswer(bid, KindOf(bid))).OfType<Answer>()];
        if (known.Length == _bids.Count && known.Length == _ledger.State.Bids)
            return known;
        throw new RefusedRequestException(
            RefusalReason.Closed,
            $"the auction in {_ledger.Name} is settled already, on another table of {Figures.Count(_ledger.State.Bids, "bid")}. "
                + "Give that table to see its outcome, or name a new ledger for a new auction."
        );
    }

    private Answer[] Clear()
    {
        Admission.RequireOpen();
        if (_bids.Count == 0)
            return [];

        // Starting from the order of ids, one seed gives one sale however the table is sorted.
        int[] rows = [.. Enumerable.Range(0, _bids.Count).OrderBy(row => _bids[row].Id, StringComparer.Ordinal)];
        Clearer clearer = _plan.NewClearer(Array.ConvertAll(rows, row => KindOf(_bids[row])));
        for (int bidder = 0; bidder < rows.Length; bidder++)
            _bids[rows[bidder]].Values.CopyTo(clearer.Bid(bidder));
        RandomSource coins = new(0);
        coins.Restart(_ledger.State.Plan!.Seed, TieStream, 0);
        clearer.Clear(coins);

        ILookup<int, Award> awards = clearer.Awards.ToLookup(award => award.Bidder);
        Answer[] answers = new Answer[rows.Length];
        foreach (int bidder in clearer.Priority.ToArray())
        {
            Receipt receipt = ReceiptOf(clearer, bidder, _ledger.State.Turns + 1, awards[bidder]);
            Answer answer = answers[rows[bidder]] = new(_bids[rows[bidder]], receipt);
            _ledger.Record(answer, Purchases.EffectOf(_plan.Market, receipt.Kind, receipt.Units));
        }

        return answers;
    }
}
