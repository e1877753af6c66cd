using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid.Affine;

/// <summary>A bundle that one kind may win, and its place in a <see cref="StockSpace"/>.</summary>
/// <param name="Lot">It is not empty.</param>
/// <param name="Units">The same, for each of her items.</param>
/// <param name="Cost">What selling it takes off the objective.</param>
/// <param name="Offset">The number of the stock that holds just this bundle.</param>
/// <param name="Rests">Every stock that can remain after it is taken.</param>
internal sealed record Bundle(Lot Lot, int[] Units, double Cost, int Offset, int[] Rests);
