using ExAnte.Files.Input;

namespace ExAnte.Sales.Serving;

/// <summary>A well-formed bid that the sale cannot take. Nothing has changed.</summary>
internal sealed class RefusedBidException(string message) : InputException(message);
