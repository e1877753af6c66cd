using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Audits.Lies;

/// <summary>A situation in which a buyer chooses her bid.</summary>
/// <param name="Kind">Who bids.</param>
/// <param name="Where">The situation in words, to follow the lie.</param>
/// <param name="Serve">Answers a bid, and gives the offer that it met. Equal numbers of the draw must meet equal stocks.</param>
internal sealed record BiddingSituation(BuyerKind Kind, string Where, BiddingSituation.Server Serve)
{
    public delegate IOffer? Server(int draw, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase);

    /// <summary>Where each draw meets a stock of its own, how many there are; null where only the coins vary.</summary>
    public int? Stocks { get; init; }

    public static BiddingSituation Alone(BuyerKind kind, IMechanism mechanism, string where, PurchaseChecks purchaseChecks) =>
        new(kind, where, (_, bid, coins, purchase) =>
        {
            purchase.Clear();
            IOffer offer = mechanism.DrawOffer(coins);
            offer.Answer(bid, coins, purchase);
            purchaseChecks.Inspect(kind, bid, purchase);
            return offer;
        });
}
