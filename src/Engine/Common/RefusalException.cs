namespace ExAnte.Engine.Common;

/// <summary>A failure that has a complete message for the user, so no stack trace is needed.</summary>
internal class RefusalException(FailureKind kind, string message, Exception? cause = null) : Exception(message, cause)
{
    public FailureKind Kind { get; } = kind;
}
