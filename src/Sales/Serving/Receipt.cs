using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Bids;

namespace ExAnte.Sales.Serving;

/// <summary>What one bid faced, received and paid. Its arrays follow the order of her items.</summary>
/// <param name="Kind">Her group.</param>
/// <param name="Turn">Her place in the sale, from 1. Absent buyers have turns too.</param>
/// <param name="Units">The units that she received.</param>
/// <param name="Payment">What she pays.</param>
/// <param name="Chances">The expected units that she paid for, where a lottery decided; otherwise zero.</param>
/// <param name="Offer">Null where she was offered nothing.</param>
/// <param name="Gamma">If she was post-rounded, the share of the price that she paid and her chance of keeping each unit.</param>
internal sealed record Receipt(BuyerKind Kind, long Turn, int[] Units, double Payment, double[] Chances, Terms? Offer, double? Gamma)
{
    /// <summary>Null outside a season.</summary>
    public BidTime? Time { get; init; }
}
