using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace ExAnte.Files.Input;

/// <summary>Turns a file's bytes into text whose lines end in LF, whatever wrote them. It reuses the bytes as scratch.</summary>
internal static class TextDecoder
{
    public const string SaveAsUtf8 = "save it as UTF-8";

    // Bytes that Western text seldom holds, and the code pages of other languages often do.
    private static readonly SearchValues<byte> Unusual = SearchValues.Create(
        [0x81, 0x82, 0x83, 0x86, 0x87, 0x88, 0x89, 0x8D, 0x8F, 0x90, 0x98, 0x9D, 0x9F, 0xA4, 0xA6, 0xA8, 0xAC, 0xAF, 0xB3, 0xB8, 0xB9]
    );

    public static string Decode(Span<byte> bytes, string name, Action<string> warn) => Decode(bytes, name, warn, null, SaveAsUtf8, out _);

    /// <summary>Takes the encoding that the user names, if any, and what to advise where one has to be guessed.</summary>
    public static string Decode(Span<byte> bytes, string name, Action<string> warn, string? encoding, string cure, out bool isGuessed)
    {
        if (encoding is not null)
            bytes = Convert(bytes, encoding, name, warn);
        else if (WideEncoding(bytes) is { } wide)
            bytes = Encoding.UTF8.GetBytes(wide.GetString(bytes));
        while (bytes.StartsWith(Encoding.UTF8.Preamble))
            bytes = bytes[Encoding.UTF8.Preamble.Length..];

        // Fixed-width exports pad with NUL; other control bytes this early mean that the file is not text at all.
        Span<byte> start = bytes[..Math.Min(bytes.Length, 512)];
        if (start.ContainsAnyInRange((byte)1, (byte)7) || start.StartsWith("%PDF"u8))
            throw new InputException($"{name}: this is not a text file. Save it as plain text in UTF-8.");

        bytes = WithoutCodeFence(Tidy(bytes).TrimEnd((byte)0x1A));
        isGuessed = !Utf8.IsValid(bytes);
        return isGuessed
            ? DecodeLegacy(bytes, () => warn($"{name} is not UTF-8 and was read as Windows-1252. If its names look wrong, {cure}."))
            : Encoding.UTF8.GetString(bytes);
    }

    private static Span<byte> Convert(Span<byte> bytes, string encoding, string name, Action<string> warn)
    {
        Encoding? marked = bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] ? WideEncoding(bytes) : null;
        if (bytes.StartsWith(Encoding.UTF8.Preamble))
            marked = Encoding.UTF8;
        string stated = NamedEncoding.Find(encoding).WebName;
        if (marked is not null && !marked.WebName.StartsWith(stated, StringComparison.Ordinal))
            throw new InputException($"{name}: the file's first bytes mark it as {marked.WebName}, not {stated}. Remove 'encoding'.");
        if (!stated.StartsWith("utf", StringComparison.Ordinal) && !Ascii.IsValid(bytes) && Utf8.IsValid(bytes))
            warn($"{name} was read as {stated}, but it looks like UTF-8. If its names look wrong, remove 'encoding'.");
        return NamedEncoding.Convert(bytes, marked?.WebName ?? encoding, name);
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static Span<byte> Tidy(Span<byte> bytes)
    {
        int length = 0;
        Span<byte> rest = bytes;
        while (rest.IndexOfAny((byte)'\r', (byte)0) is >= 0 and int at)
        {
            bool endsLine = rest[at..] is [(byte)'\r'] or [(byte)'\r', not (byte)'\n', ..];
            rest[..at].CopyTo(bytes[length..]);
            length += at;
            if (endsLine)
                bytes[length++] = (byte)'\n';
            rest = rest[(at + 1)..];
        }

        rest.CopyTo(bytes[length..]);
        return bytes[..(length + rest.Length)];
    }

    /// <summary>Text copied from a web page may keep its Markdown fence. The first line stays, empty, so that line numbers hold.</summary>
    private static Span<byte> WithoutCodeFence(Span<byte> bytes)
    {
        Span<byte> trimmed = bytes.TrimEnd(" \n"u8);
        return trimmed.StartsWith("```"u8) && trimmed.EndsWith("\n```"u8) ? trimmed[trimmed.IndexOf((byte)'\n')..^3] : bytes;
    }

    private static string DecodeLegacy(ReadOnlySpan<byte> bytes, Action warnOfDoubt)
    {
        Encoding western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        int sequences = 0,
            strays = 0,
            run = 0,
            longestRun = 0;
        for (int at = 0, used; at < bytes.Length; at += used)
        {
            bool valid = Rune.DecodeFromUtf8(bytes[at..], out _, out used) == OperationStatus.Done;
            sequences += valid && used > 1 ? 1 : 0;
            strays += valid ? 0 : 1;
            run = bytes[at] < 0x80 ? 0 : run + used;
            longestRun = Math.Max(longestRun, run);
        }

        if (sequences < strays)
        {
            // Western text seldom has four accented letters in a row; other alphabets nearly always do.
            if (longestRun >= 4 || bytes.ContainsAny(Unusual))
                warnOfDoubt();
            return western.GetString(bytes);
        }

        // Mostly UTF-8, with a few bytes pasted in from a Windows program.
        char[] text = new char[bytes.Length];
        int length = 0;
        while (true)
        {
            Utf8.ToUtf16(bytes, text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            length += written;
            if (read == bytes.Length)
                return new(text, 0, length);
            length += western.GetChars(bytes.Slice(read, 1), text.AsSpan(length));
            bytes = bytes[(read + 1)..];
        }
    }
}
