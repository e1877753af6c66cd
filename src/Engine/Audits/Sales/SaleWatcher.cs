using ExAnte.Engine.Buyers;
using ExAnte.Engine.Planning;
using ExAnte.Engine.Rationing;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Audits.Sales;

/// <summary>
/// Serves each buyer of a batch once more, on a copy of her stock, to see the purchase that the simulator keeps to itself.
/// </summary>
internal sealed class SaleWatcher(Plan plan, OpeningRates? openings, RandomSource coins, Action<Conduct> finish) : TurnObserver(plan.Roster)
{
    private readonly Conduct _conduct = new();
    private readonly Shelves _shelves = plan.Policy.Shelves;
    private readonly int[] _copy = new int[plan.Policy.Shelves.Full.Length];
    private readonly Purchase?[] _purchases = new Purchase?[plan.Roster.MostItems + 1];

    public override void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes) => finish(_conduct);

    protected override void Watch(Seller seller, Turn turn, int sales, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values)
    {
        Member member = turn.Member;
        int width = member.Items.Length;
        bool neverLoses = !plan.CanPayForNothing(member);
        Purchase purchase = _purchases[width] ??= new Purchase(width);
        openings?.Watch((RationingSeller)seller, turn, sales, stocks, coins);
        for (int sale = 0; sale < sales; sale++)
        {
            ReadOnlySpan<int> stock = stocks.Slice(sale * _copy.Length, _copy.Length);
            ReadOnlySpan<double> bid = values.Slice(sale * width, width);
            foreach (int item in member.Items)
                stock.Slice(_shelves.FirstSlot(item), _shelves.Bins[item].Count).CopyTo(_copy.AsSpan(_shelves.FirstSlot(item)));
            seller.Serve(_copy, bid, coins, purchase);
            _conduct.Inspect(member, bid, purchase);
            if (neverLoses)
                _conduct.InspectSurplus(member, bid, purchase);
            foreach (int item in purchase.Received)
            {
                int before = _shelves.Left(stock, member.Items[item]),
                    after = _shelves.Left(_copy, member.Items[item]);
                if (after < 0 || before - after != purchase.Units[item])
                    _conduct.Fail(
                        Promises.Supply,
                        member,
                        bid,
                        purchase,
                        $"and the stock of '{member.ItemName(item)}' went from {before} to {after}"
                    );
            }
        }
    }
}
