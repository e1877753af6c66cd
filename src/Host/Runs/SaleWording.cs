using ExAnte.Engine.Buyers;
using ExAnte.Engine.Planning;
using ExAnte.Engine.Sales;
using ExAnte.Host.Input;
using ExAnte.Host.Plans;
using ExAnte.Host.Terminal;

namespace ExAnte.Host.Runs;

/// <summary>What a real sale says of itself, above all where its bids stray from what the plan assumed.</summary>
internal static class SaleWording
{
    public const string Shuffled = "The bids took random turns, so sorting the table changes nothing on average.";
    public const string CannotShuffle = "A live sale cannot shuffle its bids, so its promises rest on the order in which they come.";

    public static string? Absent(Plan plan, long bids) =>
        bids >= plan.Roster.BuyerCount
            ? null
            : $"No bid came from {Figures.Count(plan.Roster.BuyerCount - bids)} of the market's {Figures.Count(plan.Roster.BuyerCount, "buyer")}. "
                + $"A missing buyer counts as absent and buys nothing. {Promises(plan)} only if the priors allow for such absences.";

    public static string? Unlisted(Plan plan, IEnumerable<Answer> answers)
    {
        Answer[] unlisted = [.. answers.Where(IsUnlisted)];
        if (unlisted.Length == 0)
            return null;
        string first = unlisted[0].Bid.Id is { } id
            ? $"bid {Phrases.Quote(id)}"
            : $"bid of {Phrases.Quote(unlisted[0].Receipt.Member.Name)}";
        return (unlisted.Length == 1 ? $"The {first} is" : $"The {first} and {Figures.Count(unlisted.Length - 1, "other")} are")
            + $" no listed type. Such a bid gets the best that its offer has for it, or nothing. {Promises(plan)} only if the priors allow for the bids that arrive.";
    }

    public static bool IsUnlisted(Answer answer)
    {
        if (answer.Receipt.Member.Buyer.Values is not TypeTable types)
            return false;
        for (int type = 0; type < types.Count; type++)
        {
            if (types.Values(type).SequenceEqual(answer.Bid.Values))
                return false;
        }

        return true;
    }

    public static string Received(Receipt receipt) => Join(receipt.Member, [.. receipt.Units.Select(units => (double)units)]);

    public static string Chances(Receipt receipt) => Join(receipt.Member, receipt.Chances);

    public static string Offer(Receipt receipt) =>
        receipt.Offer is null
            ? OfferWording.NoOffer
            : OfferWording.Summary(receipt.Member, receipt.Offer)
                + (receipt.Gamma is < 1 and double gamma ? $", times {Figures.Number(gamma)}" : "");

    private static string Join(Member member, double[] units) => units.Any(count => count > 0) ? OfferWording.Bundle(member, units) : "";

    private static string Promises(Plan plan) =>
        plan.Truthfulness == Truthfulness.Bayesian
            ? "The guarantee, and Bayesian truthfulness for the others, hold"
            : "The guarantee holds";
}
