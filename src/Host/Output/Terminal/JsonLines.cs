using System.Text.Json;
using ExAnte.Files.Writing;
using Microsoft.Win32.SafeHandles;

namespace ExAnte.Host.Output.Terminal;

/// <summary>Answers on standard output, one object on a line, each delivered before the call returns.</summary>
internal static class JsonLines
{
    private const int BrokenPipe = 32,
        ConnectionReset = 104;

    private static readonly Stream Output = Open();

    /// <exception cref="OutputClosedException">Nobody reads the answers any more.</exception>
    public static void Write(Action<Utf8JsonWriter> fields)
    {
        ProgressLine.Clear();
        try
        {
            JsonText.Write(Output, indented: false, json =>
            {
                json.WriteStartObject();
                fields(json);
                json.WriteEndObject();
            });
        }
        catch (IOException error) when (error.HResult is BrokenPipe or ConnectionReset)
        {
            throw new OutputClosedException();
        }
    }

    // The console's own stream hides a closed pipe, and a live sale would go on selling unheard.
    private static Stream Open()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return StandardStreams.Bytes;
        FileStream direct = new(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return direct.CanSeek ? StandardStreams.Bytes : direct;
    }
}
