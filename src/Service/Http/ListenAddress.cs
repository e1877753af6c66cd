using System.Net;
using System.Net.Sockets;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Service.Http;

/// <summary>One place to listen. It is always an IP address, since the server would take any host name for every interface.</summary>
internal sealed record ListenAddress(IPEndPoint EndPoint, bool IsHttps)
{
    public const string Default = "http://127.0.0.1:5080";

    public bool IsLoopback => IPAddress.IsLoopback(EndPoint.Address);

    /// <summary>Reads URLs with semicolons between them, and refuses any beyond loopback unless both tokens are set.</summary>
    public static ListenAddress[] ParseAll(string urls, AccessTokens tokens)
    {
        ListenAddress[] addresses = Array.ConvertAll(urls.Split(';', StringSplitOptions.TrimEntries), Parse);
        ListenAddress? exposed = Array.Find(addresses, address => !address.IsLoopback);
        if (exposed is not null && !tokens.AreBothSet)
        {
            throw new InputException(
                $"--urls: other machines could reach {exposed}. Set both {AccessTokens.ShopVariable} and {AccessTokens.AdminVariable}, "
                    + $"or listen on loopback, as in {Default}."
            );
        }

        return addresses;
    }

    public static InputException CannotListen(string where, Exception error) =>
        new($"Cannot listen on {where}: {error.GetBaseException().Message.TrimEnd('.')}. Stop what uses it, or name another with --urls.");

    public void RequireFree()
    {
        try
        {
            using Socket socket = new(EndPoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(EndPoint);
        }
        catch (SocketException error)
        {
            throw CannotListen(ToString(), error);
        }
    }

    public override string ToString() => $"{(IsHttps ? "https" : "http")}://{EndPoint}";

    private static ListenAddress Parse(string url)
    {
        string spelled = url.Replace("://*", "://0.0.0.0", StringComparison.Ordinal)
            .Replace("://+", "://0.0.0.0", StringComparison.Ordinal);
        if (!Uri.TryCreate(spelled, UriKind.Absolute, out Uri? uri) || uri.Scheme is not ("http" or "https"))
            throw new InputException($"--urls takes an address such as {Default}, not {Phrases.Quote(url)}.");
        if (uri.PathAndQuery != "/" || uri.UserInfo != "" || uri.Fragment != "")
            throw new InputException($"--urls takes only a scheme, a host and a port, as in {Default}.");
        if (!IPAddress.TryParse(uri.Host == "localhost" ? "127.0.0.1" : uri.Host, out IPAddress? address))
            throw new InputException($"--urls: the host {Phrases.Quote(uri.Host)} must be localhost or an IP address, as in {Default}.");
        return new ListenAddress(new IPEndPoint(address, uri.Port), uri.Scheme == "https");
    }
}
