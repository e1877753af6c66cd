namespace ExAnte;

/// <summary>Posts only the prices that each item's <see cref="Item.PriceRule"/> allows, which a market with price rules needs.</summary>
/// <remarks>Her benchmark must be for those prices too, and so must any price that her search returns.</remarks>
public interface IKeepsPriceRules : IPriceTaker;
