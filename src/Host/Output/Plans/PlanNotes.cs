using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Host.Output.Plans;

/// <summary>What a plan promises buyers and assumes of the seller. A statement that does not apply is null.</summary>
internal static class PlanNotes
{
    public const string OneBidEach =
        "Each person bids once, as the kind of buyer that she is. One who could bid again, or pass for another kind, might gain by it.";

    private const int MostSamplesNamed = 6;

    /// <summary>Everything that the reader of a plan's figures must know.</summary>
    public static string[] All(Plan plan)
    {
        string?[] notes =
        [
            plan.Market.MeasureMeaning(),
            Truthfulness(plan),
            OneBidEach,
            PayingForNothing(plan),
            Samples(plan),
            .. plan.Assumptions,
            SeasonDemand(plan.Market),
            NoShows(plan),
            SeasonAdvice(plan),
        ];
        return [.. notes.OfType<string>()];
    }

    public static string Truthfulness(Plan plan)
    {
        if (plan.Truthfulness != Engine.Composers.Truthfulness.DominantStrategy)
        {
            return "Bidding her true values is best for each buyer on average, if the others do so too and the priors are right "
                + "(Bayesian truthful).";
        }

        string when = plan.Market.Season is null ? "" : " at the time that she comes";
        return $"Bidding her true values is best for each buyer{when}, whatever the others bid (dominant-strategy truthful).";
    }

    public static string? PayingForNothing(Plan plan)
    {
        List<MarketEntry> entries = [];
        ShownOffers? offers = plan is SequentialPlan { OffersFollowStock: true } following ? new(following) : null;
        foreach (BuyerKind kind in plan.Market.Present)
        {
            bool isListed = entries.Count > 0 && entries[^1] == kind.Group.Entry;
            if (!isListed && plan.CanPayForNothing(kind) && !AffordsHerOnlyOffer(plan.Market, kind, offers))
                entries.Add(kind.Group.Entry);
        }

        if (entries.Count == 0)
            return null;
        return $"A buyer in {Phrases.List(entries.Select(entry => entry.Name), "or")} may be charged for a chance, and so can pay and "
            + "receive nothing. For her, taking part and telling the truth are best only on average over that chance.";
    }

    /// <summary>Where the stock suffices for everyone her offer never moves, so one look tells whether her budget can run short.</summary>
    private static bool AffordsHerOnlyOffer(CheckedMarket market, BuyerKind kind, ShownOffers? offers)
    {
        if (offers is null || double.IsInfinity(kind.Budget) || market.Season is not null)
            return false;
        if (Array.Exists(kind.ItemsUsed(), market.IsScarce))
            return false;
        Terms terms = offers.Usual(kind);
        return terms is { Menu.Count: 0, Note: null } && OfferWording.Dearest(terms) <= kind.Budget;
    }

    private static string? Samples(Plan plan)
    {
        IReadOnlyList<DataSample> samples = plan.Market.Samples;
        if (samples.Count == 0)
            return null;
        static string Size(double size) => Phrases.Counted(size, "observation");
        string these = samples.Count == 1 ? "this sample" : "these samples";
        string named = string.Join("; ", samples.Take(MostSamplesNamed).Select(sample => $"{Size(sample.Size)} from {sample.Source}"));
        if (samples.Count > MostSamplesNamed)
        {
            double smallest = samples.Skip(MostSamplesNamed).Min(sample => sample.Size);
            named += $"; and {Figures.Count(samples.Count - MostSamplesNamed)} more, the smallest of {Size(smallest)}";
        }

        if (!plan.Market.IsCautious())
            return $"The guarantee takes {these} as the truth, with no allowance for sampling error: {named}.";
        string confidence = Figures.Percent(plan.Market.Stated.Confidence!.Value);
        string scope = plan.HoldsForTrueDemand()
            ? "The guarantee holds for the true demand with that confidence. The limits and any simulated mean are for the estimate only."
            : "Every figure, the guarantee included, is for that estimate, and none is claimed for the true demand.";
        if (samples.FirstOrDefault(sample => !sample.IsCovered) is { } uncovered)
            scope += $" The sampling error of {uncovered.Source} is not provably allowed for.";
        return $"The plan uses a cautious estimate of demand, for {confidence} confidence, from {these}: {named}. {scope}";
    }

    private static string? SeasonDemand(CheckedMarket market)
    {
        if (market.Season is null)
            return null;
        const string Steady = "Prices do not change how many buyers come, and each kind's values follow the same prior all season.";
        return market.Present.Length > 1 ? $"{Steady} The seller can tell a buyer's kind before she is quoted a price." : Steady;
    }

    private static string? NoShows(Plan plan) =>
        plan is SequentialPlan && plan.Market.BuyerCount > 0
            ? "The guarantee counts on a turn for every buyer listed. If some may stay away, the priors must give that chance to a value "
                + "of 0, and their turns must still pass, as bids of 0."
            : null;

    private static string? SeasonAdvice(Plan plan) =>
        plan is SequentialPlan && plan.Market.Season is null && plan.Options.Order == ArrivalOrder.Any
            ? "If buyers simply come at random, replace 'order: any' with a 'season', and each 'count' with 'arrivals'. Prices can then "
                + "follow the clock and the stock, which usually earns more."
            : null;
}
