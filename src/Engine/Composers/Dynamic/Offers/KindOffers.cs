namespace ExAnte.Engine.Composers.Dynamic.Offers;

/// <summary>The sources of one kind's offers.</summary>
/// <param name="Responses">Her model's own mechanisms, which are sure of alpha times her benchmark.</param>
/// <param name="AtShares">The one of them at her planned caps.</param>
/// <param name="Book">Real prices with proven sale chances, where her model gives those.</param>
/// <param name="Ladders">Real prices that her model searched, where it does that instead.</param>
internal sealed record KindOffers(Responses Responses, PlannedOffer AtShares, PriceBook? Book = null, PriceLadders? Ladders = null);
