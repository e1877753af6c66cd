using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Checks.Sharing;

/// <summary>A buyer as pre-rounding and the dynamic composer see her.</summary>
/// <param name="Responder">Her best responses and mechanisms.</param>
/// <param name="Caps">Her planned caps.</param>
/// <param name="Shares">Each item's part of her benchmark, which she keeps whichever other items are left out.</param>
internal sealed record SharedBuyer(IResponder Responder, double[] Caps, double[] Shares);
