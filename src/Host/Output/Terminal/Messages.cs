using System.Text.RegularExpressions;
using ExAnte.Files.Writing;

namespace ExAnte.Host.Output.Terminal;

/// <summary>Warnings and errors, on standard error. They are never wrapped, so that an editor can follow a file and line.</summary>
internal static partial class Messages
{
    private const string Yellow = "\e[33m",
        Red = "\e[31m",
        Plain = "\e[0m";

    public static void Warn(string message) => Write(Label("warning:", Yellow), message);

    public static void Error(string message) => Write(Label("error:", Red), message);

    /// <summary>Something to know that is not part of the result, such as the seed of a live sale.</summary>
    public static void Note(string message) => Write("note:", message);

    /// <summary>The error with which the process ends while work is still going on.</summary>
    public static void Last(string message)
    {
        ProgressLine.Stop();
        Error(message);
    }

    // A Windows console shows escape codes as text unless it has been switched over.
    private static string Label(string label, string colour) =>
        StandardStreams.AllowsStyle(Console.IsErrorRedirected) && !OperatingSystem.IsWindows() ? colour + label + Plain : label;

    /// <summary>A database's URL that was typed in the wrong place is echoed, and errors end up in logs.</summary>
    private static string WithoutPasswords(string message) =>
        message.Contains("postgres", StringComparison.OrdinalIgnoreCase) ? Password().Replace(message, "${before}***") : message;

    // A quoted URL may be cut short before its @.
    [GeneratedRegex(@"(?<before>postgres\w*:/*[^\s:/@]*:)\S*(?=@|\.\.\.)|(?<before>[?&]password=)[^\s&']*", RegexOptions.IgnoreCase)]
    private static partial Regex Password();

    private static void Write(string label, string message)
    {
        // Later lines are indented, so that a line break in a name cannot pass for a message of its own.
        string text = SafeText
            .Lines(WithoutPasswords(message).Replace("\r\n", "\n", StringComparison.Ordinal).TrimEnd('\n'))
            .Replace("\n", "\n  ", StringComparison.Ordinal);
        try
        {
            ProgressLine.Clear();
            Console.Error.WriteLine($"{label} {text}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // With standard error gone, the exit code is all that can be told.
        }
    }
}
