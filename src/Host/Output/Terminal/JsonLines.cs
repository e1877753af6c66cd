using System.Text.Json;
using ExAnte.Files.Writing;

namespace ExAnte.Host.Output.Terminal;

/// <summary>Answers on standard output, one object on a line, each delivered before the call returns.</summary>
internal static class JsonLines
{
    // The console's own stream hides a closed pipe, and a live sale would go on selling unheard.
    private static readonly Stream Output = OperatingSystem.IsWindows() ? StandardStreams.Bytes : new DescriptorStream(Libc.StandardOutput);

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
        catch (IOException error) when (Libc.MeansReaderIsGone(error.HResult))
        {
            throw new OutputClosedException();
        }
    }
}
