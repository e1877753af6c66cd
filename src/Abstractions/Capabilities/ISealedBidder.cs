namespace ExAnte;

/// <summary>Can bid in a sealed-bid auction, which charges her one price for a whole bundle.</summary>
/// <remarks>
/// It promises that she ranks outcomes by <see cref="IBuyer.BundleValue"/> less her payment, and that the empty bundle is allowed and
/// worth nothing. Her items may be complements or substitutes. A finite <see cref="IBuyer.Budget"/> keeps her out of the auction.
/// The two further promises are optional, and let it serve markets too large for a table of all bundles.
/// </remarks>
public interface ISealedBidder : IBuyer
{
    /// <summary>
    /// Whether she is allowed one unit of any one of her items and nothing more, and it is worth her value for that item.
    /// </summary>
    bool TakesOneUnit => false;

    /// <summary>Whether she is allowed any set of her items, a unit of each, and it is worth the sum of her values for them.</summary>
    bool AddsUpValues => false;
}
