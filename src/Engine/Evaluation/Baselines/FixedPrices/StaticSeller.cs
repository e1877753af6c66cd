using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Baselines.FixedPrices;

/// <summary>Lets each buyer shop at the fixed prices of what is left. It is its own offer, so that selling allocates nothing.</summary>
internal sealed class StaticSeller(CheckedMarket market, Func<BuyerKind, int, double> priceOf) : Seller, IOffer
{
    private readonly double[] _posted = new double[market.MostItems];
    private BuyerKind _kind = null!;
    private IPriceTaker? _shopper;

    private Span<double> Posted => _posted.AsSpan(0, _kind.Items.Length);

    public override bool BeginTurn(BuyerKind kind, Moment moment)
    {
        if (kind != _kind)
            (_kind, _shopper) = (kind, kind.Buyer as IPriceTaker);
        return true;
    }

    public override IOffer? Offer(ReadOnlySpan<int> stock, RandomSource coins)
    {
        bool offered = false;
        for (int local = 0; local < _kind.Items.Length; local++)
        {
            _posted[local] = IsInStock(_kind, local, stock) ? priceOf(_kind, local) : double.PositiveInfinity;
            offered |= double.IsFinite(_posted[local]);
        }

        return offered ? this : null;
    }

    public override void Answer(IOffer offer, Span<int> stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase)
    {
        Answer(bid, coins, purchase);
        if (purchase.Payment == 0 && purchase.Received.IsEmpty)
            return;
        purchase.Payment = _kind.CheckedPayment(purchase.Payment);
        Trim(stock, purchase);
        Take(_kind, stock, purchase);
    }

    public void Answer(ReadOnlySpan<double> bid, RandomSource random, Purchase purchase) => _shopper!.Buy(Posted, bid, random, purchase);

    public Terms Describe() => new PriceList(_shopper!, Posted.ToArray()).Describe();

    /// <summary>
    /// Where the last units cannot fill her order or her lottery, she gets what is left and pays for no more than she gets.
    /// </summary>
    private void Trim(ReadOnlySpan<int> stock, Purchase purchase)
    {
        bool isShort = false;
        double cost = 0;
        for (int local = 0; local < _kind.Items.Length; local++)
        {
            // A product is delivered whole or not at all.
            int left = _kind.Items[local] < stock.Length ? stock[_kind.Items[local]] : 0;
            if (left > 0 && left < _kind.Demand(local) && (purchase.Units[local] > left || purchase.Chances[local] > 0))
            {
                isShort = true;
                purchase.Reduce(local, Math.Min(left, purchase.Units[local]));
            }

            cost += purchase.Units[local] > 0 ? purchase.Units[local] * _posted[local] : 0;
        }

        if (isShort)
            purchase.Payment = Math.Min(purchase.Payment, cost);
    }
}
