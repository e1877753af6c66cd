namespace ExAnte;

/// <summary>Knows exactly how likely each sale is, which post-rounding needs.</summary>
/// <remarks>
/// It also promises matroid values: any part of a bundle that she is given is allowed, and worth the sum of its units' values.
/// </remarks>
public interface IPostRoundable : IBuyer
{
    /// <summary>The exact probability that one of this buyer's own mechanisms gives her at least so many units of the item.</summary>
    double SaleChance(IMechanism mechanism, int item, int units);
}
