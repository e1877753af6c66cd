using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Bids;
using ExAnte.Sales.Ledgers;

namespace ExAnte.Sales.Serving;

/// <summary>Gives each new bid its turn or its time, and each repeated one its old answer. It works inside a transaction.</summary>
internal sealed class BidTaker(Ledger ledger, Sale sale, Admission admission)
{
    // In days. A date that is written and read again can move by a tick.
    private const double DateNoise = 1e-11;

    private CheckedMarket Market => sale.Plan.Market;

    public Reply Take(Bid bid)
    {
        if (Recorded(bid) is { } answer)
            return new() { Answer = answer, IsRepeat = true };
        admission.RequireOpen();
        if (Market.Season is null)
            RequireTurns(Market.Kinds[bid.Group], 1);
        return new() { Answer = Sell(bid) };
    }

    /// <summary>Serves all of a table's new bids or none. The answers keep the table's order.</summary>
    public Answer[] TakeTable(IReadOnlyList<Bid> bids)
    {
        Answer?[] answers = [.. bids.Select(Recorded)];

        // Starting from the order of ids, one seed gives one sale however the table is sorted.
        int[] rows =
        [
            .. Enumerable.Range(0, bids.Count).Where(row => answers[row] is null).OrderBy(row => bids[row].Id, StringComparer.Ordinal),
        ];
        if (rows.Length > 0)
            admission.RequireOpen();
        Bid[] fresh = Array.ConvertAll(rows, row => bids[row]);
        foreach (var (group, bid) in Market.Season is { } season ? InOrderOfTime(fresh, season) : InRandomTurns(fresh))
        {
            if (bid == BatchOrder.Absent)
                sale.Pass(Market.Kinds[group]);
            else
                answers[rows[bid]] = Sell(fresh[bid]);
        }

        return Array.ConvertAll(answers, answer => answer!);
    }

    private static RefusedRequestException OutOfTurn(string message) => new(RefusalReason.OutOfTurn, message);

    private Answer? Recorded(Bid bid) => ledger.FindAnswer(bid, Market.Kinds[bid.Group]);

    private List<(int Group, int Bid)> InOrderOfTime(Bid[] bids, Season season)
    {
        double[] times = Array.ConvertAll(bids, bid => TimeOf(bid, season).Time);
        return [.. BatchOrder.ByTime(sale.Seed, ledger.State.Turns, times).Select(bid => (bids[bid].Group, bid))];
    }

    private List<(int Group, int Bid)> InRandomTurns(Bid[] bids)
    {
        foreach (var (group, count) in bids.CountBy(bid => bid.Group))
            RequireTurns(Market.Kinds[group], count);
        List<(int Group, int Bid)> turns = BatchOrder.Draw(sale, Array.ConvertAll(bids, bid => bid.Group));

        // The turns after the last bid stay open for later bids.
        return turns[..(turns.FindLastIndex(turn => turn.Bid != BatchOrder.Absent) + 1)];
    }

    private (double Time, BidTime Shown) TimeOf(Bid bid, Season season)
    {
        BuyerKind kind = Market.Kinds[bid.Group];
        if (kind.Expected == 0)
            throw OutOfTurn($"the market expects no arrivals of {Phrases.Quote(kind.Name)}, so she has no prices. Give her arrivals.");
        double last = ledger.State.LastTime ?? double.NegativeInfinity;
        if (bid.Time is not { } stated)
            return TimeByClock(season, last);
        if (stated.Fault(season) is { } fault)
            throw OutOfTurn(fault);
        double time = stated.In(season);
        if (time < last - (season.Start is null ? 0 : DateNoise))
        {
            throw OutOfTurn(
                $"the time {stated} is before that of the last bid served, {BidTime.Of(season, last)}. Bids must come in order of time."
            );
        }

        return (time, stated);
    }

    private (double Time, BidTime Shown) TimeByClock(Season season, double last)
    {
        BidTime now = new(0, ledger.Now.ToOffset(season.Start!.Value.Offset));
        double time = Math.Max(now.In(season), last);
        BidTime shown = time == last ? BidTime.Of(season, last) : now;
        if (!season.Contains(time))
            throw OutOfTurn($"the bid has no 'time', and the clock's, {shown}, is outside the season. Give {BidTime.Expected(season)}.");
        return (time, shown);
    }

    private void RequireTurns(BuyerKind kind, int wanted)
    {
        int left = sale.Turns.Left(kind);
        if (wanted <= left)
            return;
        string name = Phrases.Quote(kind.Name);
        if (sale.BidsFrom(kind) + wanted > kind.Count)
        {
            throw OutOfTurn(
                $"too many bids from {name}: its count in the market is {Phrases.Figure(kind.Count)}. "
                    + "Raise the count, or state a season with arrivals, in which any number may come."
            );
        }

        string fault =
            left == 0
                ? $"{name} comes after her turn: a later entry has bid, so the rest of hers counted as absent."
                : $"{name} has {Phrases.Counted(wanted, "new bid")}, but only {Phrases.Counted(left, "turn")} left: "
                    + "the others passed when earlier bids were served.";
        throw OutOfTurn(
            sale.Plan.Policy.Order == ArrivalOrder.Listed
                ? $"{fault} Send bids in the plan's order. "
                    + "If buyers come mixed, begin the sale with a season and arrivals, or with --order any."
                : $"{fault} Put all the bids in one table, or state a season with arrivals."
        );
    }

    private Answer Sell(Bid bid)
    {
        (double Time, BidTime Shown)? when = Market.Season is { } season ? TimeOf(bid, season) : null;
        var (receipt, effect) = sale.Serve(Market.Kinds[bid.Group], bid.Values, when?.Time);
        Answer answer = new(bid, when is null ? receipt : receipt with { Time = when.Value.Shown });
        ledger.Record(answer, effect);
        return answer;
    }
}
