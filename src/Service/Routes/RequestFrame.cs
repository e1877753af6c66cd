using System.Diagnostics;
using ExAnte.Engine.Common;
using ExAnte.Service.Http;
using Microsoft.AspNetCore.Http;

namespace ExAnte.Service.Routes;

/// <summary>What every request goes through: the guards before its route, and after it the problem details and the metrics.</summary>
internal sealed class RequestFrame(Doorkeeper doorkeeper, ServiceMetrics metrics, Action<string> warn)
{
    private static readonly HttpProblem NoRoute = new(404, "no-route", "There is no such route. /openapi.json lists them.");
    private static readonly HttpProblem WrongMethod = new(405, "no-route", "This route takes another method. /openapi.json lists them.");
    private static readonly HttpProblem Fault = new(500, "fault", "The service failed to answer. Its log has the reason.");

    private static readonly HttpProblem TooLarge = new(
        413,
        "too-large",
        $"A body may have at most {Figures.Count(RequestParts.MostBodyBytes)} bytes."
    );

    public async Task Run(HttpContext http, RequestDelegate next)
    {
        long start = Stopwatch.GetTimestamp();
        ServiceRoute? route = http.GetEndpoint()?.Metadata.GetMetadata<ServiceRoute>();
        http.Response.Headers.CacheControl = "no-store";
        http.Response.Headers.XContentTypeOptions = "nosniff";
        HttpProblem? problem = doorkeeper.CheckOrigin(http.Request);
        if (route is not null)
            problem ??= doorkeeper.CheckToken(http, route.Needs, route.IsPage);
        try
        {
            if (problem is null)
                await next(http);
        }
        catch (Exception error) when (!http.Response.HasStarted)
        {
            if (error is OperationCanceledException or IOException and not BadHttpRequestException)
            {
                // The caller has gone.
                http.Abort();
                return;
            }

            problem = Explain(error, route);
        }

        if (route is null)
            problem ??= http.Response.StatusCode == StatusCodes.Status405MethodNotAllowed ? WrongMethod : NoRoute;
        if (problem is not null)
            await http.SendProblem(problem);
        metrics.Count(route?.Name ?? "other", http.Response.StatusCode, Stopwatch.GetElapsedTime(start));
    }

    private HttpProblem Explain(Exception error, ServiceRoute? route)
    {
        switch (error)
        {
            case HttpProblemException refusal:
                return refusal.Problem;
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }:
                return TooLarge;
            case BadHttpRequestException bad:
                return HttpProblem.BadRequest("The body was cut short, or came too slowly.") with { Status = bad.StatusCode };
            default:
                warn($"{route?.Name} failed: {(error is RefusalException ? error.Message : error)}");
                return Fault;
        }
    }
}
