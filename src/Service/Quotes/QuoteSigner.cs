using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using ExAnte.Sales.Serving;

namespace ExAnte.Service.Quotes;

/// <summary>Turns a quote into a string that only a host with the sale's secret can make, and back.</summary>
/// <remarks>
/// The string is the quote in base64url, a dot, and an HMAC-SHA256 of the text before the dot. Both are checked as text, so no second
/// spelling of the same bytes is accepted.
/// </remarks>
internal sealed class QuoteSigner(byte[] secret) : IDisposable
{
    private const byte Format = 1;

    // Setting up an HMAC costs more than a quote's whole hash.
    private readonly ThreadLocal<IncrementalHash> _hmacs = new(() => IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, secret));

    public string Sign(Quotation quote)
    {
        using MemoryStream bytes = new(128);
        using BinaryWriter writer = new(bytes);
        writer.Write(Format);
        writer.Write(quote.Key);
        writer.Write(quote.Expires.ToUnixTimeMilliseconds());
        writer.Write(quote.Buyer);
        writer.Write7BitEncodedInt(quote.Prices.Count);
        foreach (var (item, price) in quote.Prices)
        {
            writer.Write(item);
            writer.Write(price);
        }

        string content = Base64Url.EncodeToString(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
        return $"{content}.{SignatureOf(content)}";
    }

    /// <summary>Gives null unless this sale signed exactly this text.</summary>
    public Quotation? Verify(string text)
    {
        int dot = text.IndexOf('.');
        if (dot < 0)
            return null;
        ReadOnlySpan<char> content = text.AsSpan(0, dot);
        ReadOnlySpan<byte> given = MemoryMarshal.AsBytes(text.AsSpan(dot + 1));
        ReadOnlySpan<byte> expected = MemoryMarshal.AsBytes(SignatureOf(content).AsSpan());
        return CryptographicOperations.FixedTimeEquals(given, expected) ? Read(Base64Url.DecodeFromChars(content)) : null;
    }

    public void Dispose() => _hmacs.Dispose();

    private static Quotation? Read(byte[] bytes)
    {
        using BinaryReader reader = new(new MemoryStream(bytes));
        if (reader.ReadByte() != Format)
            return null;
        string key = reader.ReadString();
        DateTimeOffset expires = DateTimeOffset.FromUnixTimeMilliseconds(reader.ReadInt64());
        string buyer = reader.ReadString();
        var prices = new (string, double)[reader.Read7BitEncodedInt()];
        for (int at = 0; at < prices.Length; at++)
            prices[at] = (reader.ReadString(), reader.ReadDouble());
        return new Quotation(key, buyer, prices, expires);
    }

    private string SignatureOf(ReadOnlySpan<char> content)
    {
        byte[] bytes = new byte[Encoding.UTF8.GetByteCount(content)];
        Encoding.UTF8.GetBytes(content, bytes);
        Span<byte> signature = stackalloc byte[HMACSHA256.HashSizeInBytes];
        IncrementalHash hmac = _hmacs.Value!;
        hmac.AppendData(bytes);
        hmac.GetHashAndReset(signature);
        return Base64Url.EncodeToString(signature);
    }
}
