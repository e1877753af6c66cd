using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Bids;
using ExAnte.Sales.Ledgers;

namespace ExAnte.Sales.Serving;

/// <summary>
/// Takes bids to a sale, answers each id only once, and keeps the ledger if there is one. The ledger is the truth, and memory only follows
/// it.
/// </summary>
internal sealed class Clerk(SequentialPlan plan, ulong seed, Ledger? ledger)
{
    private readonly List<Answer> _answers = [];
    private readonly Dictionary<string, Answer> _byId = [];
    private Sale _sale = new(plan, seed);

    public SequentialPlan Plan => plan;

    public ulong Seed => seed;

    /// <summary>Every answer of the sale in the order of service, those of other processes on the ledger included.</summary>
    public IReadOnlyList<Answer> Answers => _answers;

    /// <summary>Reads what the ledger has gained.</summary>
    public void Refresh() => Transact(() => 0);

    /// <summary>Serves one bid as it comes.</summary>
    public Answer Serve(Bid bid) =>
        Transact(() =>
        {
            if (Recorded(bid) is { } answer)
                return answer;
            RequireTurns(bid, 1);
            return Sell(bid);
        });

    /// <summary>Serves a table's new bids in random turns, all of them or none. The answers keep the table's order.</summary>
    public Answer[] ServeTable(IReadOnlyList<Bid> bids) =>
        Transact(() =>
        {
            Answer?[] answers = [.. bids.Select(Recorded)];

            // Starting from the order of ids, one seed gives one sale however the table is sorted.
            int[] rows =
            [
                .. Enumerable.Range(0, bids.Count).Where(row => answers[row] is null).OrderBy(row => bids[row].Id, StringComparer.Ordinal),
            ];
            foreach (IGrouping<int, int> ofGroup in rows.GroupBy(row => bids[row].Group))
                RequireTurns(bids[ofGroup.First()], ofGroup.Count());

            // Turns after the last bid are left open, as a ledger has no record of them.
            List<(int Group, int Bid)> turns = BatchOrder.Draw(_sale, Array.ConvertAll(rows, row => bids[row].Group));
            foreach (var (group, bid) in turns.Take(turns.FindLastIndex(turn => turn.Bid != BatchOrder.Absent) + 1))
            {
                if (bid == BatchOrder.Absent)
                    _sale.Pass(plan.Market.Kinds[group]);
                else
                    answers[rows[bid]] = Sell(bids[rows[bid]]);
            }

            return Array.ConvertAll(answers, answer => answer!);
        });

    private Answer? Recorded(Bid bid)
    {
        if (bid.Id is null || !_byId.TryGetValue(bid.Id, out Answer? answer))
            return null;
        if (ledger is null)
            throw new RefusedBidException(
                $"duplicate id {Phrases.Quote(bid.Id)}. Give each bid its own, or use --ledger to have a repeated bid answered again."
            );
        return answer.Bid.Group == bid.Group && answer.Bid.Values.SequenceEqual(bid.Values)
            ? answer
            : throw new RefusedBidException(
                $"the id {Phrases.Quote(bid.Id)} was already answered, for a different bid. Repeat that bid to see its answer, or give a new bid an id of its own."
            );
    }

    private void RequireTurns(Bid bid, int wanted)
    {
        if (ledger?.WhyClosed is { } why)
            throw new RefusedBidException(why);
        BuyerKind kind = plan.Market.Kinds[bid.Group];
        int left = _sale.Turns.Left(kind);
        if (wanted <= left)
            return;
        string name = Phrases.Quote(kind.Name);
        throw new RefusedBidException(
            _answers.Count(answer => answer.Bid.Group == bid.Group) + wanted > kind.Count
                ? $"too many bids from {name}: its count in the market is {Phrases.Figure(kind.Count)}."
            : left == 0
                ? $"{name} comes after her turn: the sale has moved on, and counted the rest of that entry as absent. Bids must come in the plan's order."
            : $"{name} has {Phrases.Counted(wanted, "new bid")}, but only {Phrases.Counted(left, "turn")} left: the others passed when earlier bids were served."
        );
    }

    private Answer Sell(Bid bid)
    {
        var (receipt, record) = _sale.Serve(plan.Market.Kinds[bid.Group], bid.Values);
        Answer answer = Remember(new Answer(bid, receipt));
        ledger?.Append(AnswerRows.Write(_answers.Count, answer, record));
        return answer;
    }

    private Answer Remember(Answer answer)
    {
        _answers.Add(answer);
        if (answer.Bid.Id is { } id)
            _byId[id] = answer;
        return answer;
    }

    private T Transact<T>(Func<T> work)
    {
        try
        {
            return ledger is null
                ? work()
                : ledger.Database.Transact(() =>
                {
                    CatchUp(ledger);
                    return work();
                });
        }
        catch (LedgerFailureException)
        {
            // Memory may hold a sale that the disk does not, so the next call reads everything afresh.
            _sale = new Sale(plan, seed);
            _answers.Clear();
            _byId.Clear();
            throw;
        }
    }

    private void CatchUp(Ledger ledger)
    {
        foreach (LedgerRow row in ledger.RowsAfter(_answers.Count))
        {
            if (
                row.Number != _answers.Count + 1
                || AnswerRows.Read(row, plan.Market) is not var (answer, record)
                || (ledger.WhyClosed is null && !_sale.TryRestore(answer.Receipt, record))
            )
            {
                throw ledger.Database.Damaged($"its record of sale number {_answers.Count + 1} is missing or does not fit the others");
            }

            Remember(answer);
        }
    }
}
