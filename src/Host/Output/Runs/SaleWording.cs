using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Host.Output.Plans;
using ExAnte.Sales.Serving;

namespace ExAnte.Host.Output.Runs;

/// <summary>What a real sale says of itself, above all where its bids stray from what the plan assumed.</summary>
internal static class SaleWording
{
    public const string Shuffled = "The bids took random turns, so sorting the table changes nothing on average.";
    public const string CannotShuffle = "A live sale cannot shuffle its bids, so its promises rest on the order in which they come.";

    public static string? Absent(SequentialPlan plan, long bids) =>
        bids >= plan.Market.BuyerCount
            ? null
            : $"No bid came from {Figures.Count(plan.Market.BuyerCount - bids)} of the market's {Figures.Count(plan.Market.BuyerCount, "buyer")}. "
                + $"A missing buyer counts as absent and buys nothing. {Promises(plan)} only if the priors allow for such absences.";

    public static string? Unlisted(SequentialPlan plan, IEnumerable<Answer> answers)
    {
        Answer[] unlisted = [.. answers.Where(IsUnlisted)];
        if (unlisted.Length == 0)
            return null;
        string first = unlisted[0].Bid.Id is { } id
            ? $"bid {Phrases.Quote(id)}"
            : $"bid of {Phrases.Quote(unlisted[0].Receipt.Kind.Name)}";
        return (unlisted.Length == 1 ? $"The {first} is" : $"The {first} and {Figures.Count(unlisted.Length - 1, "other")} are")
            + $" no listed type. Such a bid gets the best that its offer has for it, or nothing. {Promises(plan)} only if the priors allow for the bids that arrive.";
    }

    public static bool IsUnlisted(Answer answer)
    {
        if (answer.Receipt.Kind.Buyer.Values is not TypeTable types)
            return false;
        for (int type = 0; type < types.Count; type++)
        {
            if (types.Values(type).SequenceEqual(answer.Bid.Values))
                return false;
        }

        return true;
    }

    public static string Received(Receipt receipt) => Join(receipt.Kind, [.. receipt.Units.Select(units => (double)units)]);

    public static string Chances(Receipt receipt) => Join(receipt.Kind, receipt.Chances);

    public static string Offer(Receipt receipt) =>
        receipt.Offer is null
            ? OfferWording.NoOffer
            : OfferWording.Summary(receipt.Kind, receipt.Offer)
                + (receipt.Gamma is < 1 and double gamma ? $", times {Figures.Number(gamma)}" : "");

    private static string Join(BuyerKind kind, double[] units) => units.Any(count => count > 0) ? OfferWording.Bundle(kind, units) : "";

    private static string Promises(SequentialPlan plan) =>
        plan.Truthfulness == Truthfulness.Bayesian
            ? "The guarantee, and Bayesian truthfulness for the others, hold"
            : "The guarantee holds";
}
