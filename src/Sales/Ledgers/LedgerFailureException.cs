using ExAnte.Engine.Common;

namespace ExAnte.Sales.Ledgers;

/// <summary>The ledger could not be used just now. A later attempt may work.</summary>
internal sealed class LedgerFailureException : RefusalException
{
    private LedgerFailureException(string message, Exception? cause)
        : base(FailureKind.Fault, message, cause) { }

    /// <summary>Whether it failed while committing, so that the work may have been recorded all the same.</summary>
    public bool IsOutcomeUnknown { get; private init; }

    public static LedgerFailureException NothingRecorded(string ledger, string why, string cure, Exception? cause = null) =>
        new($"Cannot use the ledger {ledger}: {why}. Nothing was sold; {cure}, and try again.", cause);

    public static LedgerFailureException OutcomeUnknown(string ledger, string why, Exception? cause = null) =>
        new(
            $"The ledger {ledger} failed while committing: {why}. The outcome is unknown: the request may have been recorded. "
                + "Send it again with the same id, which is safe, to learn the outcome.",
            cause
        )
        {
            IsOutcomeUnknown = true,
        };
}
