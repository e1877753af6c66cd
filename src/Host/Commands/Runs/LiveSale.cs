using ExAnte.Engine.Common;
using ExAnte.Files.Bids;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Runs;
using ExAnte.Host.Output.Terminal;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Serving;

namespace ExAnte.Host.Commands.Runs;

/// <summary>Answers bids one line at a time. Standard output carries the answers alone, so everything else is a note.</summary>
internal sealed class LiveSale(Clerk clerk)
{
    private int _refused;
    private bool _ledgerFailed,
        _toldOfAbsence,
        _toldOfUnlisted;

    /// <summary>Serves lines until they end, and gives the exit code.</summary>
    public int Run(IEnumerable<BidLine> lines)
    {
        clerk.Refresh();
        Messages.Note($"The seed is {clerk.Seed}. Keep it from the buyers until the sale is over.");
        if (clerk.Answers.Count > 0)
            Messages.Note($"The sale goes on after {Figures.Count(clerk.Answers.Count, "recorded bid")}.");
        foreach (string note in PlanWording.Notes(clerk.Plan).Prepend(SaleWording.CannotShuffle))
            Messages.Note(note);

        foreach (BidLine line in lines)
        {
            // A stop waits until a committed sale has been answered.
            using (Watchdog.Hold())
                Serve(line);
        }

        clerk.Refresh();
        if (SaleWording.Absent(clerk.Plan, clerk.Answers.Count) is { } absent)
            Messages.Note($"The input has ended. {absent}");
        Messages.Note(
            $"The revenue is {Figures.Money(clerk.Answers.Sum(answer => answer.Receipt.Payment))} from {Figures.Count(clerk.Answers.Count, "bid")}."
        );
        if (_refused > 0)
            Messages.Error($"{Figures.Count(_refused, "line")} got an error in place of a sale.");
        return (int)(
            _ledgerFailed ? FailureKind.Fault
            : _refused > 0 ? FailureKind.BadInput
            : 0
        );
    }

    private void Serve(BidLine line)
    {
        if (line.Bid is not { } bid)
        {
            Refuse(line.Id, line.Error!);
            return;
        }

        try
        {
            Answer answer = clerk.Serve(bid);
            JsonLines.Write(json => json.WriteAnswer(answer));
            WarnOnce(answer);
        }
        catch (RefusalException refusal)
        {
            Refuse(bid.Id, refusal.Message);
            _ledgerFailed |= refusal is LedgerFailureException;

            // After a plugin's crash or with a damaged ledger, the stock in memory cannot be trusted.
            if (refusal is not (RefusedBidException or LedgerFailureException))
                throw;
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
        if (!_toldOfAbsence && (_toldOfAbsence = answer.Receipt.Turn > clerk.Answers.Count))
            Messages.Warn("Some buyers have not come by their turn, so they count as absent and can no longer bid.");
        if (!_toldOfUnlisted && (_toldOfUnlisted = SaleWording.IsUnlisted(answer)))
            Messages.Warn(SaleWording.Unlisted(clerk.Plan, [answer])!);
    }
}
