using System.Buffers.Text;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ExAnte.Bench;

/// <summary>One kept-alive connection. It shares the cores with the service, so it does far less for a request than HttpClient.</summary>
internal sealed class ServiceConnection : IDisposable
{
    private readonly Socket _socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private readonly byte[] _buffer = new byte[1 << 14];

    public ServiceConnection(int port) => _socket.Connect(IPAddress.Loopback, port);

    public static byte[] Request(string method, string path, string body = "") =>
        Encoding.ASCII.GetBytes(
            $"{method} {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer {ServiceHost.ShopToken}\r\n"
                + $"Content-Length: {body.Length}\r\n\r\n{body}"
        );

    /// <summary>Gives the answer's body, which is good until the next call, and throws unless the request succeeded.</summary>
    public async ValueTask<ReadOnlyMemory<byte>> Send(byte[] request)
    {
        await _socket.SendAsync(request.AsMemory());
        int received = 0;
        while (true)
        {
            int more = await _socket.ReceiveAsync(_buffer.AsMemory(received));
            received += more > 0 ? more : throw new IOException("The service hung up.");
            if (BodyOf(_buffer.AsMemory(0, received)) is { } body)
                return body;
        }
    }

    public void Dispose() => _socket.Dispose();

    private static ReadOnlyMemory<byte>? BodyOf(ReadOnlyMemory<byte> answer)
    {
        ReadOnlySpan<byte> text = answer.Span,
            header = "Content-Length: "u8;
        int start = text.IndexOf("\r\n\r\n"u8) + 4;
        if (start < 4 || !Utf8Parser.TryParse(text[(text.IndexOf(header) + header.Length)..], out int length, out _))
            return null;
        if (text.Length < start + length)
            return null;
        return text.StartsWith("HTTP/1.1 20"u8) ? answer[start..] : throw new InvalidDataException(Encoding.UTF8.GetString(text));
    }
}
