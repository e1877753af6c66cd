namespace ExAnte.Service.Http;

/// <summary>The files that are built into the service.</summary>
internal static class Embedded
{
    public static byte[] Bytes(string name)
    {
        using Stream stream = typeof(Embedded).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
