using ExAnte.Engine.Common;
using ExAnte.Files.Bids;
using ExAnte.Host.Output.Runs;
using ExAnte.Host.Output.Terminal;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Serving;

namespace ExAnte.Host.Commands.Runs;

/// <summary>Answers bids and cancellations line by line. Standard output carries the answers alone, so everything else is a note.</summary>
/// <param name="clerk">The sale.</param>
/// <param name="answered">Is given each bid's answer.</param>
internal sealed class LiveSale(Clerk clerk, Action<Answer>? answered = null)
{
    private int _refused;
    private bool _ledgerFailed,
        _toldOfAbsence,
        _toldOfUnlisted;

    /// <summary>Serves lines until they end, and gives the exit code. Lines that arrive together share a commit.</summary>
    public int Run(IEnumerable<BidLine[]> groups)
    {
        Greet();

        // Only a store can undo half of a group, should a model fail in the middle of it.
        foreach (BidLine[] group in clerk.IsStored ? groups : groups.SelectMany(lines => lines.Chunk(1)))
        {
            // A stop waits until a committed sale has been answered.
            using (Watchdog.Hold())
                Serve(group);
        }

        SumUp();
        if (_ledgerFailed)
            return (int)FailureKind.Fault;
        return _refused > 0 ? (int)FailureKind.BadInput : 0;
    }

    private static SaleRequest RequestOf(BidLine line) => line.Bid is { } bid ? new BidRequest(bid) : new CancelRequest(line.Id!);

    private void Greet()
    {
        Messages.Note($"The seed is {clerk.Seed}. Keep it from the buyers until the sale is over.");
        if (clerk.State.Bids + clerk.State.Orders > 0)
            Messages.Note($"The sale goes on after {SaleWording.Requests(clerk.State, "recorded ")}.");
        foreach (string note in SaleWording.LiveNotes(clerk.Plan))
            Messages.Note(note);
        if (SaleWording.NoShowsAhead(clerk.Plan) is { } warning)
            Messages.Warn(warning);
    }

    private void SumUp()
    {
        if (!_ledgerFailed)
            clerk.Refresh();
        if (SaleWording.NoShowsAtEnd(clerk.Plan, clerk.State, clerk.IsStored) is { } absent)
            Messages.Warn(absent);

        // After a failed commit, memory may not know what the ledger holds.
        if (!_ledgerFailed)
            Messages.Note(SaleWording.Takings(clerk.Plan, clerk.State));
        if (_refused > 0)
            Messages.Error($"{Figures.Count(_refused, "line")} got an error for an answer.");
    }

    private void Serve(BidLine[] lines)
    {
        SaleRequest[] requests = [.. lines.Where(line => line.Error is null).Select(RequestOf)];
        Reply[] replies = Commit(requests);
        int next = 0;
        foreach (BidLine line in lines)
        {
            if (line.Error is { } error)
                Refuse(line.Id, error);
            else
                Write(line.Id, replies[next++]);
        }

        // Selling cannot go on with a model that has crashed, or with a damaged ledger.
        if (Array.Find(replies, reply => reply.Cause is not (null or RefusedRequestException or LedgerFailureException)) is { } fatal)
            throw fatal.Cause!;
    }

    private Reply[] Commit(SaleRequest[] requests)
    {
        try
        {
            return requests.Length == 0 ? [] : clerk.Commit(requests);
        }
        catch (RefusalException failure)
        {
            _ledgerFailed |= failure is LedgerFailureException;
            return Array.ConvertAll(requests, _ => new Reply { Refusal = RefusalReason.Fault, Cause = failure });
        }
    }

    private void Write(string? id, Reply reply)
    {
        if (reply.Error is { } error)
        {
            Refuse(id, error);
        }
        else if (reply.Answer is { } answer)
        {
            JsonLines.Write(json => json.WriteAnswer(answer));
            answered?.Invoke(answer);
            WarnOnce(answer);
        }
        else if (reply.Order!.Status == OrderStatus.Expired)
        {
            Refuse(id, "that hold has expired, so there is nothing to cancel.");
        }
        else
        {
            JsonLines.Write(json =>
            {
                json.WriteString("id", id);
                json.WriteBoolean("cancelled", true);
            });
        }
    }

    private void Refuse(string? id, string error)
    {
        _refused++;
        JsonLines.Write(json =>
        {
            json.WriteString("id", id);
            json.WriteString("error", error);
        });
    }

    private void WarnOnce(Answer answer)
    {
        if (!_toldOfAbsence && clerk.State.Turns > clerk.State.Bids)
        {
            _toldOfAbsence = true;
            Messages.Warn("Some buyers have not come by their turn, so they count as absent and can no longer bid.");
        }

        if (!_toldOfUnlisted && SaleWording.Unlisted(clerk.Plan, [answer]) is { } unlisted)
        {
            _toldOfUnlisted = true;
            Messages.Warn(unlisted);
        }
    }
}
