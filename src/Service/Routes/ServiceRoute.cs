using ExAnte.Service.Http;
using Microsoft.AspNetCore.Http;

namespace ExAnte.Service.Routes;

/// <summary>One line of the service's table of routes.</summary>
/// <param name="Method">The HTTP method.</param>
/// <param name="Pattern">The path, as openapi.json spells it.</param>
/// <param name="Needs">The least role that may call it.</param>
/// <param name="Handle">Answers, or throws an <see cref="HttpProblemException"/>.</param>
internal sealed record ServiceRoute(string Method, string Pattern, Role Needs, RequestDelegate Handle)
{
    public string Name { get; } = $"{Method} {Pattern}";

    /// <summary>Some load balancers check health with HEAD.</summary>
    public string[] Methods => Method == HttpMethods.Get ? [Method, HttpMethods.Head] : [Method];

    /// <summary>Whether a person opens it in a browser.</summary>
    public bool IsPage { get; init; }
}
