using System.Text;
using ExAnte.Files.Input;

namespace ExAnte.Files.Bids;

/// <summary>
/// Cuts a stream into lines without reading ahead, which a StreamReader may do, and without keeping all of an endless line.
/// </summary>
internal static class LiveLines
{
    /// <summary>
    /// Gives the lines that each read completes. One past the limit comes back cut short, but still longer than the limit. CRLF yields
    /// an empty line after each line.
    /// </summary>
    public static IEnumerable<List<string>> Read(Stream input)
    {
        byte[] bytes = new byte[1 << 14];
        char[] text = new char[bytes.Length + 4];
        StringBuilder line = new();
        int count = input.ReadAtLeast(bytes, 1, throwOnEndOfStream: false);

        // PowerShell writes UTF-16 with a byte-order mark, whose first byte never starts UTF-8.
        Decoder decoder = (
            bytes[0] switch
            {
                0xFF => Encoding.Unicode,
                0xFE => Encoding.BigEndianUnicode,
                _ => Encoding.UTF8,
            }
        ).GetDecoder();
        for (; count > 0; count = input.Read(bytes))
        {
            List<string> lines = [];
            int length = decoder.GetChars(bytes, 0, count, text, 0);
            for (int at = 0; at < length; at++)
            {
                if (text[at] is '\n' or '\r')
                {
                    lines.Add(line.ToString());
                    line.Clear();
                }
                else if (line.Length <= Limits.LineLength && (line.Length > 0 || text[at] != '\uFEFF'))
                {
                    line.Append(text[at]);
                }
            }

            yield return lines;
        }

        yield return [line.ToString()];
    }
}
