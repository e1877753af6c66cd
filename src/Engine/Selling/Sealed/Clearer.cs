using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Selling.Sealed;

/// <summary>
/// Settles the bids of one list of bidders at once: write each <see cref="Bid"/>, call <see cref="Clear"/>, and read the result. It can be
/// used again and again, by one thread. Real, simulated and audited sales all go through it.
/// </summary>
internal abstract class Clearer
{
    private readonly List<Award> _awards = [];
    private readonly int[] _sold;
    private readonly int[] _priority;

    protected Clearer(CheckedMarket market, BuyerKind[] bidders)
    {
        (Market, Bidders) = (market, bidders);
        Starts = new int[bidders.Length + 1];
        for (int bidder = 0; bidder < bidders.Length; bidder++)
            Starts[bidder + 1] = Starts[bidder] + bidders[bidder].Items.Length;
        Bids = new double[Starts[^1]];
        _priority = new int[bidders.Length];
        _sold = new int[market.Supplies.Length];
    }

    public CheckedMarket Market { get; }

    public BuyerKind[] Bidders { get; }

    /// <summary>All the bids, one bidder's after another's.</summary>
    public double[] Bids { get; }

    /// <summary>Whether a bidder may win several lots, each at its own price. Otherwise she wins one at most.</summary>
    public virtual bool AwardsSeveralLots => false;

    public IReadOnlyList<Award> Awards => _awards;

    /// <summary>The units sold of each of the market's items.</summary>
    public ReadOnlySpan<int> Sold => _sold;

    /// <summary>The market's objective in this sale, if the bids are the values.</summary>
    public double Outcome { get; private set; }

    /// <summary>The bidders, in the order that settles ties.</summary>
    public ReadOnlySpan<int> Priority => _priority;

    /// <summary>Where each bidder's values begin among the <see cref="Bids"/>, and then where they end.</summary>
    protected int[] Starts { get; }

    /// <summary>Every buyer whom the market lists, in its order.</summary>
    public static BuyerKind[] Everyone(CheckedMarket market) => [.. market.Present.SelectMany(kind => Enumerable.Repeat(kind, kind.Count))];

    /// <summary>Her value for each of her items: finite, and at least zero.</summary>
    public Span<double> Bid(int bidder) => Bids.AsSpan(Starts[bidder], Starts[bidder + 1] - Starts[bidder]);

    /// <summary>The coins draw the priority order and nothing else, so equal coins give the same order whatever the bids.</summary>
    public void Clear(RandomSource coins)
    {
        for (int bidder = 0; bidder < _priority.Length; bidder++)
        {
            int other = coins.NextIndex(bidder + 1);
            _priority[bidder] = _priority[other];
            _priority[other] = bidder;
        }

        _awards.Clear();
        Array.Clear(_sold);
        Outcome = Market.SalvageOfSupply;
        Settle();
    }

    /// <summary>The price of every lot that she could have won in the last sale. Her own bid has no part in them.</summary>
    public abstract IReadOnlyList<LotPrice> PricesFaced(int bidder);

    /// <summary>Calls <see cref="Sell"/> for each lot that is won.</summary>
    protected abstract void Settle();

    protected void Sell(int bidder, Lot lot, double price, double worth)
    {
        BuyerKind kind = Bidders[bidder];
        foreach (var (item, units) in lot.Parts)
        {
            int stocked = kind.Items[item];
            _sold[stocked] += units;
            if (_sold[stocked] > Market.Supplies[stocked])
                throw new InvalidOperationException($"The auction tried to sell more of '{kind.ItemName(item)}' than there is.");
        }

        // At a tie, rounding can put the price a hair above her bid.
        double payment = Math.Min(price, worth);
        _awards.Add(new(bidder, lot, payment, worth));
        Outcome += (Market.Objective == Objective.Revenue ? payment : worth) - lot.Cost(kind);
    }
}
