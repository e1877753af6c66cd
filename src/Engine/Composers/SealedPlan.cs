using System.Text.Json;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers;

/// <summary>A plan that collects every bid, and then settles them at once by a rule fixed beforehand.</summary>
internal abstract class SealedPlan(PlanBasis basis) : Plan(basis)
{
    /// <summary>What to call the rule, such as "affine rule".</summary>
    public abstract string RuleName { get; }

    /// <summary>Sentences by which a bidder could work out her outcome from the <see cref="RuleTables"/> and the bids.</summary>
    public abstract IEnumerable<string> RuleInWords { get; }

    public abstract IEnumerable<RuleTable> RuleTables { get; }

    /// <summary>Above this a bid would drown the others in rounding error, so a real sale refuses it.</summary>
    public abstract double GreatestBid { get; }

    /// <summary>Writes the whole rule as one JSON object, which planning takes back as a saved rule in place of tuning.</summary>
    public abstract void WriteRule(Utf8JsonWriter json);

    /// <summary>Takes no more bidders of a kind than the market lists.</summary>
    public abstract Clearer NewClearer(BuyerKind[] bidders);

    public SealedSales Sales(int trials, ulong seed) => new(Market, NewClearer, trials, seed);

    public override bool CanPayForNothing(BuyerKind kind) => false;
}
