using ExAnte.Engine.Common;
using ExAnte.Sales.Ledgers;

namespace ExAnte.Sales.Serving;

internal enum RefusalReason
{
    /// <summary>The quote does not offer what the order takes, or the buyer may not have it.</summary>
    BadChoice,
    UnknownId,
    IdConflict,
    QuoteUsed,
    QuoteExpired,
    SoldOut,
    NotHeld,

    /// <summary>The bid's turn or time has passed, or lies outside the sale.</summary>
    OutOfTurn,

    /// <summary>This process no longer has the sale's plan.</summary>
    Closed,

    /// <summary>The buyer's model failed.</summary>
    Fault,
}

/// <summary>What came of a request. One that is refused has changed nothing.</summary>
internal sealed record Reply
{
    /// <summary>For a bid.</summary>
    public Answer? Answer { get; init; }

    /// <summary>For any other request.</summary>
    public Order? Order { get; init; }

    /// <summary>Whether it had been done before, so that nothing was recorded now.</summary>
    public bool IsRepeat { get; init; }

    public RefusalReason? Refusal { get; init; }

    public RefusalException? Cause { get; init; }

    /// <summary>A clause and its cure, starting in lower case.</summary>
    public string? Error => Cause?.Message;
}
