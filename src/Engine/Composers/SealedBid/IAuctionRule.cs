using ExAnte.Engine.Composers.SealedBid.Saving;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid;

/// <summary>Who wins what, and pays what, for any bids.</summary>
internal interface IAuctionRule
{
    string Name { get; }

    /// <summary>
    /// The steps that one full sale takes, each about a nanosecond. Effort is set by this, since a clock would vary the rule.
    /// </summary>
    double SaleWork { get; }

    double GreatestBid { get; }

    IEnumerable<string> InWords { get; }

    IEnumerable<RuleTable> Tables { get; }

    Clearer NewClearer(BuyerKind[] bidders);

    /// <summary>Adds its figures to a document that has the market's.</summary>
    RuleDocument SaveIn(RuleDocument document);
}
