using System.Text;

namespace ExAnte.Host.Output.Terminal;

/// <summary>Standard output, which carries results and nothing else, in UTF-8 whatever the locale.</summary>
internal static class StandardStreams
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Discards what is written once a pipe's reader has gone, so a command still ends with its own exit code.</summary>
    public static Stream Bytes { get; } = Console.OpenStandardOutput();

    public static TextWriter Text { get; } = new StreamWriter(Bytes, Utf8);

    /// <summary>Standard input, which waits for more even where the caller left it non-blocking.</summary>
    public static Stream OpenInput() =>
        OperatingSystem.IsWindows() ? Console.OpenStandardInput() : new DescriptorStream(Libc.StandardInput);

    /// <summary>Sends the console to standard error, so that a plugin's printing cannot spoil a result.</summary>
    public static void Claim()
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
            Console.OutputEncoding = Utf8;
        Console.SetError(new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true });
        Console.SetOut(Console.Error);
    }

    public static void Flush() => Text.Flush();

    /// <summary>Whether a stream is a terminal that may be sent colours and styles.</summary>
    public static bool AllowsStyle(bool redirected) =>
        !redirected
        && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") != "dumb";
}
