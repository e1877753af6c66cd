namespace ExAnte.Engine.Selling.Sealed;

/// <summary>A lot that a bidder wins.</summary>
/// <param name="Bidder">Her place among the clearer's bidders.</param>
/// <param name="Lot">What she receives.</param>
/// <param name="Payment">What she pays for it.</param>
/// <param name="Worth">What it is worth by her bid.</param>
internal readonly record struct Award(int Bidder, Lot Lot, double Payment, double Worth);
