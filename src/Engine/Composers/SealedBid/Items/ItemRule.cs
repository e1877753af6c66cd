using System.Collections.Concurrent;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.SealedBid.Saving;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid.Items;

/// <summary>Auctions each item by itself. For revenue that is Myerson's auction, and for welfare the VCG auction.</summary>
/// <param name="market">One whose buyers add up their values.</param>
/// <param name="scales">By kind, and then by her items.</param>
internal sealed class ItemRule(CheckedMarket market, BidScale[][] scales) : IAuctionRule
{
    private const double WorkPerBid = 30;

    public string Name => ForWelfare ? "VCG auction" : "item rule";

    public double SaleWork => WorkOf(market);

    public double GreatestBid => double.MaxValue;

    public IEnumerable<string> InWords =>
        [
            "Each item is auctioned by itself.",
            ForWelfare
                ? "A bid's score is the bid less her reserve for the item."
                : "A bid's score is read from her ladder for the item, at the highest rung that the bid reaches. The lowest rung is her "
                    + "reserve. The saved rule lists every rung.",
            "The units go to the highest scores above zero, one to a bidder. A priority order, drawn at random, settles ties.",
            "A winner pays the least bid with which she would still have won.",
        ];

    public IEnumerable<RuleTable> Tables =>
        ForWelfare
            ? [new("Reserves", ["buyer", "item", "reserve"], 2, Rows(scale => [Figures.Price(scale.Reserve)]))]
            : [new("Ladders", ["buyer", "item", "reserve", "rungs", "bid → score, at some rungs"], 2, Rows(DescribeLadder))];

    private bool ForWelfare => market.Objective == Objective.Welfare;

    public static double WorkOf(CheckedMarket market) => WorkPerBid * market.Present.Sum(kind => (double)kind.Count * kind.Items.Length);

    /// <summary>Ladders are made from each item's own prior.</summary>
    public static bool Serves(CheckedMarket market) =>
        market.Present.All(kind =>
            kind.AddsUpValues() && (market.Objective == Objective.Welfare || kind.Buyer.Values is IndependentValues)
        );

    /// <summary>For a market that it <see cref="Serves"/>.</summary>
    public static ItemRule For(CheckedMarket market, Workers workers) =>
        market.Objective == Objective.Welfare
            ? Of(market, Workers.Single, (kind, item) => new SurplusScale(Lot.UnitCost(kind, item)))
            : ForRevenue(market, workers, (kind, item) => ((IndependentValues)kind.Buyer.Values).Priors[item]);

    /// <summary>Takes the prior of each kind for each of her items; null where she may not have the item.</summary>
    public static ItemRule ForRevenue(CheckedMarket market, Workers workers, Func<BuyerKind, int, IPrior?> priorOf)
    {
        ConcurrentDictionary<(IPrior?, double), ScoreLadder> known = [];
        static ScoreLadder Build((IPrior? Prior, double Cost) terms) =>
            terms.Prior is null ? new([], []) : ScoreLadder.Of(terms.Prior.RevenueCurve(unitCost: terms.Cost));
        return Of(market, workers, (kind, item) => known.GetOrAdd((priorOf(kind, item), Lot.UnitCost(kind, item)), Build));
    }

    public static ItemRule Load(CheckedMarket market, SavedItemRule saved)
    {
        if (market.Objective == Objective.Welfare)
            return For(market, Workers.Single);
        ScoreLadder[] ladders = Array.ConvertAll(saved.Ladders, ReadLadder);
        RuleDocument.Require(saved.Buyers.Length == market.Present.Length, "it does not list every buyer's ladders");
        var scales = new BidScale[market.Kinds.Length][];
        foreach (var (kind, buyer) in market.Present.Zip(saved.Buyers))
        {
            RuleDocument.Require(buyer?.Name == kind.Name, $"the ladders of {Phrases.Quote(kind.Name)} are missing or out of order");
            int[] numbers = RuleDocument.ByName(buyer.Ladders, kind.Buyer.Items, $"the ladders of {Phrases.Quote(kind.Name)}");
            RuleDocument.Require(numbers.All(number => number >= 0 && number < ladders.Length), "a buyer names a ladder that is not there");
            scales[kind.Index] = [.. numbers.Select(number => ladders[number])];
            RuleDocument.Require(
                scales[kind.Index].Select((scale, item) => scale.Reserve >= Lot.UnitCost(kind, item)).All(covers => covers),
                $"a ladder of {Phrases.Quote(kind.Name)} starts below what the unit costs the seller"
            );
        }

        return new(market, scales);
    }

    public Clearer NewClearer(BuyerKind[] bidders) => new ItemClearer(market, bidders, scales);

    public RuleDocument SaveIn(RuleDocument document)
    {
        if (ForWelfare)
            return document with { ItemRule = new([], []) };
        ScoreLadder[] ladders = [.. market.Present.SelectMany(kind => scales[kind.Index]).Cast<ScoreLadder>().Distinct()];
        Dictionary<BidScale, int> numbers = ladders.Index().ToDictionary(ladder => (BidScale)ladder.Item, ladder => ladder.Index);
        SavedLadderUse Use(BuyerKind kind) =>
            new(kind.Name, scales[kind.Index].Index().ToDictionary(scale => kind.ItemName(scale.Index), scale => numbers[scale.Item]));
        SavedLadder[] saved = Array.ConvertAll(ladders, ladder => new SavedLadder(ladder.Bids, ladder.Scores));
        return document with { ItemRule = new(Array.ConvertAll(market.Present, Use), saved) };
    }

    private static ItemRule Of(CheckedMarket market, Workers workers, Func<BuyerKind, int, BidScale> scaleOf)
    {
        var scales = new BidScale[market.Kinds.Length][];
        workers.For(market.Present.Length, at =>
        {
            BuyerKind kind = market.Present[at];
            scales[kind.Index] = [.. Enumerable.Range(0, kind.Items.Length).Select(item => scaleOf(kind, item))];
        });
        return new(market, scales);
    }

    private static ScoreLadder ReadLadder(SavedLadder? saved)
    {
        static bool Rises(double[] numbers) => numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        RuleDocument.Require(saved is not null && saved.Bids.Length == saved.Scores.Length, "a ladder needs one score for each bid");
        RuleDocument.Require(
            Rises(saved.Bids) && Rises(saved.Scores) && saved.Scores.All(score => score > 0 && double.IsFinite(score)),
            "a ladder's bids and scores must rise, and its scores be above zero"
        );
        return new(saved.Bids, saved.Scores);
    }

    private static string[] DescribeLadder(BidScale scale)
    {
        var ladder = (ScoreLadder)scale;
        int count = ladder.Bids.Length;
        if (count == 0)
            return ["not sold", "0", ""];
        IEnumerable<string> samples = new[] { 0, count / 3, 2 * count / 3, count - 1 }
            .Distinct()
            .Select(rung => $"{Figures.Price(ladder.Bids[rung])} → {Figures.Roughly(ladder.Scores[rung], 4)}");
        return [Figures.Price(ladder.Reserve), Figures.Count(count), string.Join("; ", samples)];
    }

    private IEnumerable<string[]> Rows(Func<BidScale, string[]> describe) =>
        market.Present.SelectMany(kind =>
            scales[kind.Index].Select((scale, item) => (string[])[kind.Name, kind.ItemName(item), .. describe(scale)])
        );
}
