using ExAnte.Engine.Common;

namespace ExAnte.Engine.Markets.Buyers;

/// <summary>A model threw, or returned something that the contract forbids.</summary>
internal sealed class PluginFaultException(BuyerGroup group, string fault, Exception? cause = null)
    : RefusalException(
        FailureKind.Fault,
        $"The model '{group.Entry.Model}' failed for buyer '{group.Name}': {fault}. Report this to the plugin's author.",
        cause
    )
{
    public PluginFaultException(BuyerGroup group, Exception cause)
        : this(group, $"it threw {cause.GetType().Name} ({cause.Message})", cause) { }

    public BuyerGroup Group { get; } = group;

    /// <summary>What the model did, worded to follow "failed:".</summary>
    public string Fault { get; } = fault;

    /// <summary>Null for a crash or a number that is none.</summary>
    public Breach? Breach { get; init; }

    /// <summary>Whether an exception from a call into a plugin still has to be attributed to it.</summary>
    public static bool ShouldWrap(Exception error) => error is not (RefusalException or OutOfMemoryException);
}
