using ExAnte.Engine.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Baselines.FixedPrices;

/// <summary>Lets each buyer shop at the fixed prices of what is left. It is its own offer, so that selling allocates nothing.</summary>
internal sealed class StaticSeller(Roster roster, double[] prices) : Seller, IOffer
{
    private readonly double[] _posted = new double[roster.MostItems];
    private Member _member = null!;
    private IPriceTaker? _shopper;

    private Span<double> Posted => _posted.AsSpan(0, _member.Items.Length);

    public override bool BeginTurn(Member member, int copy)
    {
        if (member != _member)
            (_member, _shopper) = (member, member.Buyer as IPriceTaker);
        return true;
    }

    public override IOffer? Serve(Span<int> stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase)
    {
        purchase.Clear();
        int[] items = _member.Items;
        bool offered = false;
        for (int local = 0; local < items.Length; local++)
            offered |= double.IsFinite(_posted[local] = stock[items[local]] > 0 ? prices[items[local]] : double.PositiveInfinity);
        if (!offered)
            return null;
        Answer(bid, coins, purchase);
        if (purchase.Payment == 0 && purchase.Received.IsEmpty)
            return this;
        purchase.Payment = _member.CheckedPayment(purchase.Payment);
        Trim(stock, purchase);
        Take(_member, stock, purchase);
        return this;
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
        for (int local = 0; local < _member.Items.Length; local++)
        {
            int left = stock[_member.Items[local]];
            if (left > 0 && left < _member.Demand(local) && (purchase.Units[local] > left || purchase.Chances[local] > 0))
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
