using ExAnte.Engine.Buyers;

namespace ExAnte.Engine.Audits.Lies;

/// <summary>A situation in which a buyer chooses her bid.</summary>
/// <param name="Member">Who bids.</param>
/// <param name="Where">The situation in words, to follow the lie.</param>
/// <param name="Serve">Answers a bid. Equal numbers of the draw must meet equal stocks.</param>
internal sealed record Scene(Member Member, string Where, Scene.Server Serve)
{
    public delegate void Server(int draw, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase);

    /// <summary>Where each draw meets a stock of its own, how many there are; null where only the coins vary.</summary>
    public int? Stocks { get; init; }

    public static Scene Alone(Member member, IMechanism mechanism, string where, Conduct conduct) =>
        new(member, where, (_, bid, coins, purchase) =>
        {
            purchase.Clear();
            mechanism.DrawOffer(coins).Answer(bid, coins, purchase);
            conduct.Inspect(member, bid, purchase);
        });
}
