using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Baselines.FixedPrices;

/// <summary>One price for each item, the same for everybody, first come first served. An infinite price keeps the item off sale.</summary>
internal sealed class StaticPolicy(CheckedMarket market, double[] prices) : ISalePolicy
{
    public CheckedMarket Market => market;

    public ArrivalOrder Order => market.Options.Order;

    public BuyerKind[] Queue => market.Present;

    public StockLayout Layout { get; } = StockLayout.Plain(market);

    public static string? Obstacle(CheckedMarket market) =>
        market.Present.FirstOrDefault(kind => kind.Buyer is not IPriceTaker) is { } unable
            ? $"buyer '{unable.Name}' ({unable.Group.Entry.Model}) cannot shop at posted prices"
            : null;

    public Seller NewSeller() => new StaticSeller(market, prices);
}
