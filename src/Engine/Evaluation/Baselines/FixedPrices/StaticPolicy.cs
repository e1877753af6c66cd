using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Baselines.FixedPrices;

/// <summary>Prices that never change, first come first served. An infinite price keeps an item or product off sale.</summary>
/// <param name="market">The market.</param>
/// <param name="priceOf">What a kind is asked for one of her own items.</param>
internal sealed class StaticPolicy(CheckedMarket market, Func<BuyerKind, int, double> priceOf) : ISalePolicy
{
    /// <summary>Takes one price for each item and product, the same for everybody.</summary>
    public StaticPolicy(CheckedMarket market, double[] prices)
        : this(market, (kind, local) => prices[kind.Items[local]]) { }

    public CheckedMarket Market => market;

    public ArrivalOrder Order => market.Options.Order;

    public BuyerKind[] Queue => market.Present;

    public StockLayout Layout => field ??= StockLayout.Plain(market);

    public static string? Obstacle(CheckedMarket market) =>
        market.Present.FirstOrDefault(kind => kind.Buyer is not IPriceTaker) is { } unable
            ? $"buyer '{unable.Name}' ({unable.Group.Entry.Model}) cannot shop at posted prices"
            : null;

    public Seller NewSeller() => new StaticSeller(market, priceOf);
}
