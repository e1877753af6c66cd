using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Audits.Lies;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Evaluation.Audits.Auctions;

/// <summary>
/// Tries one bidder's lies against one set of rival bids and one priority order. The truth must be best in every such sale, so a single
/// gain is a witness and needs no statistics.
/// </summary>
internal sealed class AuctionLieSearch(Clearer sale, RandomSource random, PurchaseChecks awards)
{
    public const string PricesCheck = "prices-faced";

    private const int OtherTypes = 8,
        MostLotsTried = 4;
    private const double Hair = 1e-6;

    private readonly ulong _coins = random.NextBits();
    private BuyerKind _kind = sale.Bidders[0];
    private int _bidder;
    private double _noise;

    private enum Ties
    {
        AsDrawn,
        EqualRivals,
        EqualValues,
        AtHerPrice,
    }

    /// <summary>Runs once. Successive turns force each kind of tie.</summary>
    public LieFindings Run(int turn)
    {
        var ties = (Ties)(turn % Enum.GetValues<Ties>().Length);
        DrawBids(ties);
        ChooseBidder();
        if (ties == Ties.AtHerPrice && BidsAtPrices(sale.Bid(_bidder).ToArray(), sale.PricesFaced(_bidder), 1).FirstOrDefault() is { } tied)
            tied.CopyTo(sale.Bid(_bidder));

        double[] values = sale.Bid(_bidder).ToArray();
        Purchase honest = Submit(values);
        IReadOnlyList<LotPrice> prices = sale.PricesFaced(_bidder);
        _noise = Tolerance.Arithmetic * (sale.Awards.Sum(award => award.Worth) + values.Sum());
        InspectChoice(values, honest, prices);

        Lie[] lies = [.. LiesFor(values, prices)];
        List<(string, CheckResult)> gainful = [];
        foreach (Lie lie in lies)
        {
            Purchase got = Submit(lie.Bid!);
            double gain = Utility(values, got) - Utility(values, honest);
            if (gain > _noise)
                gainful.Add((lie.Kind, Failure(lie, honest, got, gain)));
            if (!AreSame(prices, sale.PricesFaced(_bidder), _noise + (Tolerance.Arithmetic * lie.Bid!.Sum())))
                awards.Fail(PricesCheck, _kind, lie.Bid, got, $"and faced other prices than the bid {Witness.Numbers(_kind, values)}");
        }

        return new(lies.Length, gainful, null);
    }

    private static bool AreSame(IReadOnlyList<LotPrice> one, IReadOnlyList<LotPrice> other, double noise) =>
        one.Count == other.Count
        && one.Zip(other).All(pair => Math.Abs(pair.First.Price - pair.Second.Price) <= noise + (Tolerance.Arithmetic * pair.First.Price));

    private void DrawBids(Ties ties)
    {
        ValueDraws draws = new();
        for (int bidder = 0; bidder < sale.Bidders.Length; bidder++)
        {
            BuyerKind kind = sale.Bidders[bidder];
            Span<double> bid = sale.Bid(bidder);
            bool copies = ties is Ties.EqualRivals or Ties.EqualValues && bidder > 0 && sale.Bidders[bidder - 1] == kind;
            if (copies && random.Chance(0.75))
                sale.Bid(bidder - 1).CopyTo(bid);
            else
                draws.DrawGuarded(kind, null, 1, random).CopyTo(bid);
            if (ties == Ties.EqualValues && !bid.IsEmpty)
                bid.Fill(bid[random.NextIndex(bid.Length)]);
        }
    }

    /// <summary>In a large sale most bidders are far from winning, so half the searches take a winner.</summary>
    private void ChooseBidder()
    {
        Clear();
        bool takesWinner = sale.Awards.Count > 0 && random.Chance(0.5);
        _bidder = takesWinner ? sale.Awards[random.NextIndex(sale.Awards.Count)].Bidder : random.NextIndex(sale.Bidders.Length);
        _kind = sale.Bidders[_bidder];
    }

    private IEnumerable<Lie> LiesFor(double[] values, IReadOnlyList<LotPrice> prices)
    {
        List<Lie> lies = [.. Lie.Around(_kind, values, Probes.Values(_kind, OtherTypes, random), random)];
        foreach (double factor in (double[])[1, 1 - Hair, 1 + Hair])
            lies.AddRange(BidsAtPrices(values, prices, factor).Select(bid => new Lie(values, bid, "bidding at a price")));
        foreach (int rival in sale.Awards.Select(award => award.Bidder).Where(rival => sale.Bidders[rival] == _kind).Take(MostLotsTried))
            lies.Add(new(values, sale.Bid(rival).ToArray(), "copying a winner"));
        return lies.Where(lie => !lie.Bid!.SequenceEqual(values));
    }

    /// <summary>
    /// For a few lots, a bid for that lot alone, which is worth this factor times its price where worth is in step with values.
    /// </summary>
    private IEnumerable<double[]> BidsAtPrices(double[] values, IReadOnlyList<LotPrice> prices, double factor)
    {
        for (int tried = 0; tried < Math.Min(MostLotsTried, prices.Count); tried++)
        {
            var (lot, price) = prices[random.NextIndex(prices.Count)];
            double[] bid = new double[values.Length];
            foreach (var (item, _) in lot.Parts)
                bid[item] = 1;
            double worth = _kind.WorthOf(bid, lot.UnitsOf(_kind));
            if (worth > 0)
                yield return Array.ConvertAll(bid, value => value * factor * price / worth);
        }
    }

    /// <summary>The prices that a bidder is shown must explain her outcome.</summary>
    private void InspectChoice(double[] values, Purchase honest, IReadOnlyList<LotPrice> prices)
    {
        IEnumerable<double> gains = prices.Select(offer => Math.Max(0, _kind.WorthOf(values, offer.Lot.UnitsOf(_kind)) - offer.Price));
        double best = sale.AwardsSeveralLots ? gains.Sum() : gains.DefaultIfEmpty().Max();
        if (Math.Abs(best - Utility(values, honest)) > _noise)
            awards.Fail(PricesCheck, _kind, values, honest, $"though her best choice at the prices she faced would leave her {best:G6}");
    }

    private CheckResult Failure(Lie lie, Purchase honest, Purchase got, double gain)
    {
        string Result(Purchase purchase) => $"receives {Witness.Units(_kind, purchase.Units.ToArray())} and pays {purchase.Payment:G6}";

        string detail =
            $"with the values {Witness.Numbers(_kind, lie.Values)} she gains {gain:G6} by bidding {Witness.Numbers(_kind, lie.Bid!)} "
            + $"({lie.Kind}), against the same rival bids. The truth {Result(honest)}, and the lie {Result(got)}";
        return new(Promises.Truthfulness, _kind.Name, CheckStatus.Failed, detail) { Gain = gain };
    }

    private double Utility(double[] values, Purchase purchase) => _kind.WorthOf(values, purchase.Units) - purchase.Payment;

    private Purchase Submit(double[] bid)
    {
        bid.CopyTo(sale.Bid(_bidder));
        Clear();
        return AwardChecks.PurchaseOf(_kind, sale.Awards.Where(award => award.Bidder == _bidder));
    }

    private void Clear()
    {
        sale.Clear(new RandomSource(_coins));
        awards.InspectAwards(sale);
    }
}
