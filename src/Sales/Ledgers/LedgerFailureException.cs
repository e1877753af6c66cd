using ExAnte.Engine.Common;

namespace ExAnte.Sales.Ledgers;

/// <summary>The ledger could not be written just now, so nothing was sold. A later attempt may work.</summary>
internal sealed class LedgerFailureException(string message, Exception cause) : RefusalException(FailureKind.Fault, message, cause);
