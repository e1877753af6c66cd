using ExAnte.Host.Input;

namespace ExAnte.Host.Runs;

/// <summary>A well-formed bid that the sale cannot take. Nothing has changed.</summary>
internal sealed class RefusedBidException(string message) : InputException(message);
