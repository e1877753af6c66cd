using ExAnte.Sales.Serving;
using ExAnte.Service.Http;

namespace ExAnte.Service.Desk;

/// <summary>The status and code for each way in which a sale refuses a request.</summary>
internal static class ReplyProblems
{
    // 503, so that a shop or a load balancer turns to a host that has the new plan.
    public static HttpProblem Closed(string why) => HttpProblem.Unavailable("closed", $"This host has stopped selling: {why}");

    public static HttpProblem Of(RefusalReason reason, string error)
    {
        string detail = char.ToUpperInvariant(error[0]) + error[1..];
        return reason switch
        {
            RefusalReason.BadChoice => HttpProblem.BadRequest(detail),
            RefusalReason.UnknownId => new(404, "unknown-id", detail),
            RefusalReason.IdConflict => HttpProblem.Conflict("id-conflict", detail),
            RefusalReason.QuoteUsed => HttpProblem.Conflict("quote-used", detail),
            RefusalReason.SoldOut => HttpProblem.Conflict("sold-out", detail),
            RefusalReason.NotHeld => HttpProblem.Conflict("not-held", detail),
            RefusalReason.OutOfTurn => HttpProblem.Conflict("out-of-turn", detail),
            RefusalReason.QuoteExpired => new(410, "quote-expired", detail),
            RefusalReason.Closed => Closed(error),
            _ => new(500, "fault", detail),
        };
    }
}
