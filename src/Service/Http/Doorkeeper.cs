using System.Net;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace ExAnte.Service.Http;

/// <summary>Decides whether a request may go on. Each check gives the problem to answer with, or null.</summary>
internal sealed class Doorkeeper(AccessTokens tokens)
{
    private const string Bearer = "Bearer ",
        Basic = "Basic ";

    private static readonly HttpProblem NoToken = new(401, "unauthorized", "Send a valid token, as 'Authorization: Bearer TOKEN'.");
    private static readonly HttpProblem NotAdmin = new(403, "forbidden", "This route needs the admin's token.");

    private static readonly HttpProblem Foreign = new(
        403,
        "foreign-origin",
        "The request's Host or Origin is not this service on loopback. "
            + $"Set {AccessTokens.ShopVariable} and {AccessTokens.AdminVariable} to allow others."
    );

    /// <summary>Without both tokens, keeps out the web pages of a browser on this machine, even one whose name leads to loopback.</summary>
    public HttpProblem? CheckOrigin(HttpRequest request)
    {
        if (tokens.AreBothSet)
            return null;
        if (!IsLoopback(request.Host.Host))
            return Foreign;
        string? origin = request.Headers.Origin;
        bool isOwn = origin is null || origin.Equals($"{request.Scheme}://{request.Host.Value}", StringComparison.OrdinalIgnoreCase);
        return isOwn ? null : Foreign;
    }

    /// <param name="http">A refusal sets its challenge.</param>
    /// <param name="needed">The least role of the route.</param>
    /// <param name="isPage">Whether to take the token as a password too, which is all that a browser can send.</param>
    public HttpProblem? CheckToken(HttpContext http, Role needed, bool isPage)
    {
        if (needed == Role.Anyone || !tokens.IsAnySet)
            return null;
        Role role = tokens.RoleOf(TokenIn(http.Request.Headers.Authorization.ToString(), isPage));
        if (role >= needed)
            return null;
        if (role == Role.Shop)
            return NotAdmin;
        http.Response.Headers.WWWAuthenticate = "Bearer";
        if (isPage)
            http.Response.Headers.Append("WWW-Authenticate", "Basic realm=\"ExAnte\"");
        return NoToken;
    }

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    private static string TokenIn(string header, bool allowPassword)
    {
        if (header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase))
            return header[Bearer.Length..].Trim();
        if (!allowPassword || !header.StartsWith(Basic, StringComparison.OrdinalIgnoreCase))
            return "";
        byte[] decoded = new byte[header.Length];
        if (!Convert.TryFromBase64String(header[Basic.Length..], decoded, out int length))
            return "";
        string userAndPassword = Encoding.UTF8.GetString(decoded, 0, length);
        return userAndPassword[(userAndPassword.IndexOf(':') + 1)..];
    }
}
