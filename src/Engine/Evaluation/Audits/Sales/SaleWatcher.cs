using ExAnte.Engine.Checks;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Audits.Sales;

/// <summary>
/// Serves each buyer of a batch once more, on a copy of her stock, to see the purchase that the simulator keeps to itself.
/// </summary>
internal sealed class SaleWatcher(SequentialPlan plan, IComposerAudit? openings, RandomSource coins, Action<PurchaseChecks> finish)
    : ISaleObserver
{
    // Describing an offer takes far longer than making it, so offers that sell nothing are sampled.
    private const double DescribedShare = 1.0 / 16,
        RepeatedShare = 1.0 / 64;

    private readonly PurchaseChecks _purchaseChecks = new();
    private readonly StockLayout _layout = plan.Policy.Layout;
    private readonly int[] _after = new int[plan.Policy.Layout.Full.Length];
    private readonly int[] _delivered = new int[plan.Market.Items.Count];
    private readonly Purchase?[] _purchases = new Purchase?[plan.Market.MostItems + 1];

    public void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes) => finish(_purchaseChecks);

    public void BeforeTurn(Seller seller, BuyerKind kind, Moment moment, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values)
    {
        int width = kind.Items.Length;
        int sales = values.Length / width;
        bool neverLoses = !plan.CanPayForNothing(kind);
        bool hasRules = plan.Market.HasPriceRules && PriceRuleCheck.HasRules(kind);
        Purchase purchase = _purchases[width] ??= new Purchase(width);
        openings?.Watch(seller, new Turn(kind, moment), sales, stocks, coins);
        for (int sale = 0; sale < sales; sale++)
        {
            ReadOnlySpan<int> stock = stocks.Slice(sale * _after.Length, _after.Length);
            ReadOnlySpan<double> bid = values.Slice(sale * width, width);
            if (plan.Market.Season is not null && coins.Chance(RepeatedShare))
                CompareWithFirstVisitor(seller, kind, moment, stock);
            if (seller.Offer(stock, coins) is not { } offer)
                continue;

            CopyHerStock(kind, stock);
            purchase.Clear();
            seller.Answer(offer, _after, bid, coins, purchase);
            _purchaseChecks.Inspect(kind, bid, purchase);
            if (neverLoses)
                _purchaseChecks.InspectSurplus(kind, bid, purchase);
            InspectDelivery(kind, stock, bid, purchase);
            if (hasRules && (purchase.Payment > 0 || !purchase.Received.IsEmpty || coins.Chance(DescribedShare)))
                InspectPrices(kind, offer, bid, purchase);
        }
    }

    private void CopyHerStock(BuyerKind kind, ReadOnlySpan<int> stock)
    {
        for (int local = 0; local < kind.Items.Length; local++)
        {
            foreach (var (item, _) in kind.Uses(local))
            {
                int first = _layout.FirstSlot(item);
                stock.Slice(first, _layout.Bins[item].Count).CopyTo(_after.AsSpan(first));
                _delivered[item] = 0;
            }
        }
    }

    /// <summary>The stock must fall by exactly what she receives: a product goes whole, and one who declines takes nothing.</summary>
    private void InspectDelivery(BuyerKind kind, ReadOnlySpan<int> stock, ReadOnlySpan<double> bid, Purchase purchase)
    {
        foreach (int local in purchase.Received)
        {
            foreach (var (item, units) in kind.Uses(local))
                _delivered[item] += units * purchase.Units[local];
        }

        for (int local = 0; local < kind.Items.Length; local++)
        {
            foreach (var (item, _) in kind.Uses(local))
            {
                int before = _layout.Left(stock, item);
                int after = _layout.Left(_after, item);
                if (after >= 0 && before - after == _delivered[item])
                    continue;
                string fault = $"and the stock of '{plan.Market.Items[item].Name}' went from {before} to {after}";
                _purchaseChecks.Fail(Promises.Supply, kind, bid, purchase, fault);
            }
        }
    }

    private void InspectPrices(BuyerKind kind, IOffer offer, ReadOnlySpan<double> bid, Purchase purchase)
    {
        if (PriceRuleCheck.FaultIn(kind, CheckedTerms.Of(kind, offer.Describe()), purchase) is { } fault)
            _purchaseChecks.Fail(PriceRuleCheck.Name, kind, bid, purchase, $"and her offer {fault}");
    }

    /// <summary>A seller who has seen nobody must make the same offer at this time and stock, on the same coins.</summary>
    private void CompareWithFirstVisitor(Seller seller, BuyerKind kind, Moment moment, ReadOnlySpan<int> stock)
    {
        ulong seed = coins.NextBits();
        Terms made = seller.Offer(stock, new RandomSource(seed))?.Describe() ?? new();
        Seller fresh = plan.Policy.NewSeller();
        Terms first = (fresh.BeginTurn(kind, moment) ? fresh.Offer(stock, new RandomSource(seed))?.Describe() : null) ?? new();
        bool hasSameMenu = made.Menu.Select(entry => entry.Payment).SequenceEqual(first.Menu.Select(entry => entry.Payment));
        if (hasSameMenu && made.Prices.SequenceEqual(first.Prices))
            return;

        string fault =
            $"at the time {moment.Time:G6} she was offered {Witness.Offer(kind, made)}, "
            + $"but a first visitor who met the same stock would be offered {Witness.Offer(kind, first)}";
        _purchaseChecks.Fail(Promises.EarlierVisitors, kind, fault);
    }
}
