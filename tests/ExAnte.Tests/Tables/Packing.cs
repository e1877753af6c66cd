using System.IO.Compression;
using System.Text;

namespace ExAnte.Tests.Tables;

internal static class Packing
{
    public static byte[] Gzip(string text) => Gzip(Encoding.UTF8.GetBytes(text));

    public static byte[] Gzip(byte[] bytes)
    {
        using MemoryStream packed = new();
        using (GZipStream stream = new(packed, CompressionLevel.Optimal))
            stream.Write(bytes);
        return packed.ToArray();
    }

    /// <summary>A zip file with one small entry.</summary>
    public static byte[] Zip(string path)
    {
        using MemoryStream packed = new();
        using (ZipArchive zip = new(packed, ZipArchiveMode.Create))
        using (Stream entry = zip.CreateEntry(path).Open())
            entry.Write("bid\n1\n"u8);
        return packed.ToArray();
    }
}
