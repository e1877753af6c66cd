using System.Globalization;
using System.Text;
using ExAnte.Engine.Common;

namespace ExAnte.Files.Input;

/// <summary>Reads text in the encoding that the user names.</summary>
internal static class NamedEncoding
{
    public const string Examples = "shift_jis, gb18030, euc-kr, windows-1251 or utf-8";

    /// <summary>An encoding that refuses bytes which it does not know. It takes the web's names, Python's, and code page numbers.</summary>
    public static Encoding Find(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string plain = name.ToLowerInvariant().Replace('_', '-') switch
        {
            "utf8" or "utf-8-sig" => "utf-8",
            "utf16" or "utf-16-le" => "utf-16",
            "utf-16-be" => "utf-16be",
            "latin-1" => "latin1",
            "mac-roman" or "macroman" => "macintosh",
            var other => other,
        };
        string number = plain.StartsWith("cp", StringComparison.Ordinal) ? plain[2..] : plain;
        try
        {
            if (int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out int page) && page > 0)
                return Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
            return Encoding.GetEncoding(plain, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            string guess = Spelling.DidYouMean(name, Encoding.GetEncodings().Select(known => known.Name));
            throw new InputException($"there is no encoding {Phrases.Quote(name)}.{guess} Write a name such as {Examples}.");
        }
    }

    /// <summary>The text as UTF-8.</summary>
    public static byte[] Convert(ReadOnlySpan<byte> bytes, string encodingName, string file)
    {
        Encoding encoding = Find(encodingName);
        try
        {
            return Encoding.UTF8.GetBytes(encoding.GetString(bytes));
        }
        catch (DecoderFallbackException error)
        {
            int line = bytes[..Math.Clamp(error.Index, 0, bytes.Length)].Count((byte)'\n') + 1;
            throw new InputException($"{file}, row {line}: this is not text in {Phrases.Quote(encodingName)}. Correct 'encoding'.");
        }
    }
}
