using ExAnte.Engine.Checks;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Audits.Sales;

/// <summary>
/// Serves each buyer of a batch once more, on a copy of her stock, to see the purchase that the simulator keeps to itself.
/// </summary>
internal sealed class SaleWatcher(SequentialPlan plan, IComposerAudit? openings, RandomSource coins, Action<PurchaseChecks> finish) : TurnObserver
{
    private readonly PurchaseChecks _purchaseChecks = new();
    private readonly StockLayout _layout = plan.Policy.Layout;
    private readonly int[] _copy = new int[plan.Policy.Layout.Full.Length];
    private readonly Purchase?[] _purchases = new Purchase?[plan.Market.MostItems + 1];

    public override void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes) => finish(_purchaseChecks);

    protected override void Watch(Seller seller, Turn turn, int sales, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values)
    {
        BuyerKind kind = turn.Kind;
        int width = kind.Items.Length;
        bool neverLoses = !plan.CanPayForNothing(kind);
        Purchase purchase = _purchases[width] ??= new Purchase(width);
        openings?.Watch(seller, turn, sales, stocks, coins);
        for (int sale = 0; sale < sales; sale++)
        {
            ReadOnlySpan<int> stock = stocks.Slice(sale * _copy.Length, _copy.Length);
            ReadOnlySpan<double> bid = values.Slice(sale * width, width);
            foreach (int item in kind.Items)
                stock.Slice(_layout.FirstSlot(item), _layout.Bins[item].Count).CopyTo(_copy.AsSpan(_layout.FirstSlot(item)));
            seller.Serve(_copy, bid, coins, purchase);
            _purchaseChecks.Inspect(kind, bid, purchase);
            if (neverLoses)
                _purchaseChecks.InspectSurplus(kind, bid, purchase);
            foreach (int item in purchase.Received)
            {
                int before = _layout.Left(stock, kind.Items[item]),
                    after = _layout.Left(_copy, kind.Items[item]);
                if (after < 0 || before - after != purchase.Units[item])
                    _purchaseChecks.Fail(
                        Promises.Supply,
                        kind,
                        bid,
                        purchase,
                        $"and the stock of '{kind.ItemName(item)}' went from {before} to {after}"
                    );
            }
        }
    }
}
