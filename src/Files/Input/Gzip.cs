using System.IO.Compression;

namespace ExAnte.Files.Input;

/// <summary>Unpacks a gzip file, up to a limit.</summary>
internal static class Gzip
{
    private const int ScratchBytes = 1 << 16;

    // The library takes a file that was cut short for a whole one. A member of our own comes out after it only if it was whole.
    private static readonly byte[] EndMark = [.. "\0the end of the packed file\0"u8];

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    public static ArraySegment<byte> Unpack(ArraySegment<byte> packed, string name, int limit)
    {
        byte[] marked = [.. packed, .. Pack(EndMark)];
        try
        {
            byte[] bytes = GC.AllocateUninitializedArray<byte>(Measure(marked, name, limit));
            using GZipStream stream = Open(marked);
            stream.ReadExactly(bytes);
            return bytes.AsSpan().EndsWith(EndMark) ? new(bytes, 0, bytes.Length - EndMark.Length) : throw Damaged(name);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged(name);
        }
    }

    /// <summary>A first pass that keeps nothing, so that a file which unpacks past the limit takes no memory.</summary>
    private static int Measure(byte[] packed, string name, int limit)
    {
        using GZipStream stream = Open(packed);
        byte[] scratch = new byte[ScratchBytes];
        int length = 0;
        while (stream.Read(scratch) is > 0 and int read)
        {
            length += read;
            if (length > limit + EndMark.Length)
                throw new InputException(
                    $"{name}: unpacked, the file is larger than the limit of {limit / Limits.Megabyte} MB. Keep fewer rows or columns."
                );
        }

        return length;
    }

    private static GZipStream Open(byte[] packed) => new(new MemoryStream(packed), CompressionMode.Decompress);

    private static byte[] Pack(byte[] bytes)
    {
        using MemoryStream packed = new();
        using (GZipStream stream = new(packed, CompressionLevel.Fastest))
            stream.Write(bytes);
        return packed.ToArray();
    }

    private static InputException Damaged(string name) => new($"{name}: the gzip file is damaged or cut short. Copy or pack it again.");
}
