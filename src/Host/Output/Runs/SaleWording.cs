using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Bids;
using ExAnte.Host.Output.Plans;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Ledgers.Records;
using ExAnte.Sales.Serving;

namespace ExAnte.Host.Output.Runs;

/// <summary>What a real sale says of itself, above all where its bids stray from what the plan assumed.</summary>
internal static class SaleWording
{
    private const int LongestCell = 32_000;

    private const string CannotShuffle = "A live sale cannot shuffle its bids, so its promises rest on the order in which they come.";

    private const string NoShowCure =
        """Send a bid of zero, with "values": {}, in the turn of each buyer who stays away. If you cannot tell when that is, """
        + "give the market a 'season', with 'arrivals' in place of each 'count'.";

    public static IEnumerable<string> LiveNotes(SequentialPlan plan) =>
        plan.Market.Season is null ? PlanNotes.All(plan).Prepend(CannotShuffle) : PlanNotes.All(plan);

    /// <summary>How a table's bids were put in order.</summary>
    public static string OrderOfTable(Plan plan)
    {
        if (plan is not SequentialPlan)
        {
            return "The bids were settled together. The priority, drawn at random, breaks ties. A bidder's offer is the prices that she "
                + "faced, which the other bids set; --json lists them in full.";
        }

        if (plan.Market.Season is not null)
            return "The bids were served in order of time, with ties at random.";
        string among = plan.Options.Order == ArrivalOrder.Listed ? " among those of the same buyer" : "";
        return $"The bids took random turns{among}, so sorting the table changes nothing on average.";
    }

    /// <summary>For the start of a live sale in which a buyer who sends no line would leave her turn to the next one.</summary>
    public static string? NoShowsAhead(SequentialPlan plan) =>
        CanTakeAbsentTurns(plan)
            ? "If a buyer sends no line, the next one takes her turn and the offer meant for it, and the sale can earn far less than its "
                + $"guarantee. {NoShowCure}"
            : null;

    public static string? NoShowsAtEnd(SequentialPlan plan, SaleState state, bool canResume)
    {
        if (!CanTakeAbsentTurns(plan))
            return Absent(plan, state.Bids) is { } absent ? $"The input has ended. {absent}" : null;
        if (Missing(plan, state.Bids) is not { } missing)
            return null;
        string unless = canResume && state.Turns == state.Bids ? "Unless they all bid later, the" : "The";
        string promises = plan.Truthfulness == Truthfulness.Bayesian ? "guarantee and Bayesian truthfulness do" : "guarantee does";
        return $"The input has ended. {missing} {unless} {promises} not hold for this sale. {NoShowCure}";
    }

    /// <summary>For a sale in which the turns of absent buyers pass as bids of zero would.</summary>
    public static string? Absent(Plan plan, long bids) =>
        Missing(plan, bids) is { } missing
            ? $"{missing} A missing buyer counts as absent and buys nothing. {Promises(plan)} only if the priors allow for such absences."
            : null;

    /// <summary>Such as "3 bids", or "3 bids and 2 orders".</summary>
    public static string Requests(SaleState state, string adjective = "")
    {
        string bids = Figures.Count(state.Bids, $"{adjective}bid");
        return state.Orders == 0 ? bids : $"{bids} and {Figures.Count(state.Orders, "order")}";
    }

    public static string Takings(Plan plan, SaleState state)
    {
        SaleTotals totals = state.Totals();
        string revenue = $"The revenue is {Amount(totals.Revenue)} from {Requests(state)}.";
        if (totals.Profit is not { } profit || !HasCosts(plan))
            return revenue;
        return $"{revenue} The profit, after costs and with the salvage of what is left, is {Amount(profit)}.";
    }

    /// <summary>A sum of money, with all its digits where it has few.</summary>
    public static string Amount(double sum) => sum > 0 && Math.Round(sum, 6) == sum ? Figures.Price(sum) : Figures.Money(sum);

    public static bool HasCosts(Plan plan) => plan.Market.HasCosts || plan.Market.Present.Any(kind => kind.CostsToServe is not null);

    /// <summary>What a plan that took over a sale changed and promises; null for the first plan.</summary>
    public static string? NewPlan(PlanRecord record, Plan plan)
    {
        if (record.Reason == PlanRecord.Began)
            return null;
        if (record.Change is null)
            return "The ledger is now in this version's format. The plan's figures are unchanged, and the sale goes on.";
        string news =
            record.Reason == PlanRecord.Amended
                ? $"The sale is amended, as {record.Change}."
                : $"This version of exante has planned the sale anew, and {record.Change}.";
        news += " Every sale so far is kept, and the ledger records the new plan.";
        if (record.Guarantee is not { } guarantee)
            return $"{news} No guarantee is proved for the rest of the sale.";
        string from = plan.Market.Season is { } season ? $"From the time {BidTime.Of(season, record.Position)}" : "From here";
        string confidence = plan.GuaranteeConfidence is { } chance ? $", with {Figures.Percent(chance)} confidence" : "";
        return $"{news} {from}, with the stock that is left, the guarantee for the rest of the sale is "
            + $"{Figures.MoneyDown(guarantee)}{(plan.HoldsForTrueDemand() ? "" : PlanWording.Caution(plan.Market))}{confidence}.";
    }

    public static string? Unlisted(Plan plan, IEnumerable<Answer> answers)
    {
        Answer[] unlisted = [.. answers.Where(IsUnlisted)];
        if (unlisted.Length == 0)
            return null;
        string first = unlisted[0].Bid.Id is { } id
            ? $"bid {Phrases.Quote(id)}"
            : $"bid of {Phrases.Quote(unlisted[0].Receipt.Kind.Name)}";
        return (unlisted.Length == 1 ? $"The {first} is" : $"The {first} and {Figures.Count(unlisted.Length - 1, "other")} are")
            + $" no listed type. Such a bid gets the best that its offer has for it, or nothing. "
            + $"{Promises(plan)} only if the priors allow for the bids that arrive.";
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

    /// <summary>Every price that an auction's bidder faced, or their summary where a spreadsheet's cell could not hold them.</summary>
    public static string PricesFaced(Receipt receipt)
    {
        if (receipt.Offer is not { } offer)
            return OfferWording.NoOffer;
        IEnumerable<(string Lot, double Price)> lots = offer
            .Prices.Select(price => (receipt.Kind.ItemName(price.Item), price.Price))
            .Concat(offer.Menu.Select(entry => (OfferWording.Bundle(receipt.Kind, entry.Units), entry.Payment)));
        string all = string.Join("; ", lots.Select(lot => $"{lot.Lot} for {Figures.Price(lot.Price)}"));
        return all.Length <= LongestCell ? all : Offer(receipt);
    }

    private static string Join(BuyerKind kind, double[] units) => units.Any(count => count > 0) ? OfferWording.Bundle(kind, units) : "";

    private static bool CanTakeAbsentTurns(SequentialPlan plan) =>
        plan.Market.Season is null
        && (plan.Options.Order == ArrivalOrder.Any ? plan.Market.BuyerCount > 1 : plan.Market.Present.Any(kind => kind.Count > 1));

    private static string? Missing(Plan plan, long bids)
    {
        long buyers = plan.Market.BuyerCount;
        if (plan.Market.Season is not null || bids >= buyers)
            return null;
        return $"No bid came from {Figures.Count(buyers - bids)} of the market's {Figures.Count(buyers, "buyer")}.";
    }

    private static string Promises(Plan plan) =>
        plan.Truthfulness == Truthfulness.Bayesian
            ? "The guarantee, and Bayesian truthfulness for the others, hold"
            : "The guarantee holds";
}
