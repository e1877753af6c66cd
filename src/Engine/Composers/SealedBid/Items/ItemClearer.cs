using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid.Items;

/// <summary>Ranks the bids for each item by score and then priority, and sells to the first few.</summary>
internal sealed class ItemClearer(CheckedMarket market, BuyerKind[] bidders, BidScale[][] scales) : Clearer(market, bidders)
{
    private static readonly Standing Nobody = new(0, -1, 0);

    private readonly Lot[] _singles = Lot.Singles(market.MostItems);
    private readonly int[] _places = new int[bidders.Length];

    // For each item: its winners so far with the weakest on top, and the strongest bid that lost.
    private readonly PriorityQueue<Standing, Standing>[] _winners = [.. market.Items.Select(_ => new PriorityQueue<Standing, Standing>())];
    private readonly Standing[] _runnersUp = new Standing[market.Items.Count];

    public override bool AwardsSeveralLots => true;

    public override IReadOnlyList<LotPrice> PricesFaced(int bidder)
    {
        BuyerKind kind = Bidders[bidder];
        List<LotPrice> prices = [];
        for (int item = 0; item < kind.Items.Length; item++)
        {
            int stocked = kind.Items[item];
            if (Market.Supplies[stocked] == 0)
                continue;
            BidScale scale = scales[kind.Index][item];
            Standing own = new(scale.Score(Bid(bidder)[item]), _places[bidder], item);
            Standing weakest = _winners[stocked].Count == Market.Supplies[stocked] ? _winners[stocked].Peek() : Nobody;
            Standing rival = own.CompareTo(weakest) >= 0 ? _runnersUp[stocked] : weakest;
            double price = scale.LeastBid(rival.Score, winsTie: own.Place < rival.Place);
            if (double.IsFinite(price))
                prices.Add(new(_singles[item], price));
        }

        return prices;
    }

    protected override void Settle()
    {
        Array.Fill(_runnersUp, Nobody);
        foreach (PriorityQueue<Standing, Standing> winners in _winners)
            winners.Clear();
        for (int place = 0; place < Priority.Length; place++)
            Enter(Priority[place], place);
        for (int stocked = 0; stocked < _winners.Length; stocked++)
        {
            Standing rival = _runnersUp[stocked];
            foreach (var (winner, _) in _winners[stocked].UnorderedItems)
            {
                int bidder = Priority[winner.Place];
                double price = scales[Bidders[bidder].Index][winner.Item].LeastBid(rival.Score, winsTie: winner.Place < rival.Place);
                Sell(bidder, _singles[winner.Item], price, Bids[Starts[bidder] + winner.Item]);
            }
        }
    }

    private void Enter(int bidder, int place)
    {
        _places[bidder] = place;
        BuyerKind kind = Bidders[bidder];
        BidScale[] own = scales[kind.Index];
        ReadOnlySpan<double> bid = Bid(bidder);
        for (int item = 0; item < bid.Length; item++)
        {
            // Bids enter in order of priority, so a later one loses a tie.
            int stocked = kind.Items[item];
            Standing entered = new(own[item].Score(bid[item]), place, item);
            if (entered.Score <= _runnersUp[stocked].Score)
                continue;
            if (_winners[stocked].Count < Market.Supplies[stocked])
                _winners[stocked].Enqueue(entered, entered);
            else
                _runnersUp[stocked] = _winners[stocked].EnqueueDequeue(entered, entered);
        }
    }

    /// <summary>A bid's score, its bidder's place in the priority order, and her number for the item. The greater one wins.</summary>
    private readonly record struct Standing(double Score, int Place, int Item) : IComparable<Standing>
    {
        public int CompareTo(Standing other) => Score == other.Score ? other.Place.CompareTo(Place) : Score.CompareTo(other.Score);
    }
}
