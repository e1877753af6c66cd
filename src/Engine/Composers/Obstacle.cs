using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers;

/// <summary>Why a composer does not apply.</summary>
/// <param name="Missing">A clause that can follow "as".</param>
/// <param name="Buyer">The kind of buyer who breaks the assumption, if one does.</param>
internal sealed record Obstacle(string Missing, BuyerKind? Buyer = null)
{
    /// <summary>A sentence on what to change in the market, for when no other composer applies either.</summary>
    public string? Cure { get; init; }

    public static Obstacle Of(BuyerKind kind, string fault) => new($"buyer '{kind.Name}' ({kind.Group.Entry.Model}) {fault}", kind);

    /// <summary>For a composer that must know who comes next.</summary>
    public static Obstacle? UnlessListed(ArrivalOrder order) =>
        order == ArrivalOrder.Any ? new("the order of arrival is not known in advance (order: any)") : null;

    /// <summary>For a composer that needs a count of each kind, and sells only items.</summary>
    public static Obstacle? UnlessCountedItems(CheckedMarket market)
    {
        if (market.Season is not null)
            return new("the buyers of a season come at random, so their number is not known");
        return market.Products.Count > 0 ? new("the market has products, which are made of several units") : null;
    }

    /// <summary>For a composer that posts her model's prices.</summary>
    public static Obstacle? UnlessKeepsPriceRules(BuyerKind kind)
    {
        if (kind.Buyer is IKeepsPriceRules || FirstRuled(kind) is not { } ruled)
            return null;
        return Of(kind, $"has a model that cannot keep the price rules of '{ruled.Name}'") with
        {
            Cure = $"Remove price-step, min-price and max-price from '{ruled.Name}', or give her a model that keeps them.",
        };
    }

    /// <summary>For a composer that scales her payments.</summary>
    public static Obstacle? UnlessPricesAreFree(BuyerKind kind) =>
        FirstRuled(kind) is { } ruled ? Of(kind, $"would pay gamma times a price, against the price rules of '{ruled.Name}'") : null;

    /// <summary>For a composer that splits her benchmark among her items.</summary>
    public static Obstacle? UnlessShared(BuyerKind kind, bool findShares)
    {
        if (kind.WantsSeveralUnits)
            return Of(kind, "has a demand for several units of one item");
        if (kind.Buyer is not ICostShares && !findShares)
            return Of(kind, "has no cost shares");
        return null;
    }

    private static Item? FirstRuled(BuyerKind kind) => kind.Buyer.Items.FirstOrDefault(item => !item.PriceRule.IsFree);
}
