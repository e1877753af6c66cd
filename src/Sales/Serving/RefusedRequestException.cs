using ExAnte.Files.Input;

namespace ExAnte.Sales.Serving;

/// <summary>A well-formed request that the sale cannot take. Nothing has changed.</summary>
internal sealed class RefusedRequestException(RefusalReason reason, string message) : InputException(message)
{
    public RefusalReason Reason => reason;
}
