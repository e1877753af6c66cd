using System.Reflection.PortableExecutable;

namespace ExAnte.Host.Plugins;

/// <summary>Finds out why a file is no assembly, where the runtime says only "bad IL format".</summary>
internal static class DamagedFile
{
    private const string Truncated = "the file is truncated or damaged. Copy or build it again";
    private const string Native =
        "it is a native library, not a .NET assembly. A plugin's native libraries belong in its own folder, NAME/";

    /// <summary>Gives null where the file's format is sound.</summary>
    public static string? Diagnose(string file)
    {
        try
        {
            using FileStream stream = File.OpenRead(file);
            byte[] start = new byte[4];
            return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)] switch
            {
                [] => "the file is empty. Copy or build it again",
                [0x7F, (byte)'E', (byte)'L', (byte)'F'] or [0xCF, 0xFA, 0xED, 0xFE] or [0xCA, 0xFE, 0xBA, 0xBE] => Native,
                [(byte)'M', (byte)'Z', ..] => DiagnosePortableExecutable(stream),
                _ => "it is not a .NET assembly. Use the DLL that 'dotnet publish' wrote",
            };
        }
        catch (BadImageFormatException)
        {
            return Truncated;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return $"it cannot be read ({error.Message})";
        }
    }

    private static string? DiagnosePortableExecutable(FileStream stream)
    {
        stream.Position = 0;
        PEHeaders headers = new(stream);
        if (headers.SectionHeaders.Any(section => (long)section.PointerToRawData + section.SizeOfRawData > stream.Length))
            return Truncated;
        return headers.CorHeader is null ? Native : null;
    }
}
