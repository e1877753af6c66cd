using System.Text.RegularExpressions;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Manual;

/// <summary>Follows a page as its reader would, in one folder and from top to bottom.</summary>
/// <remarks>
/// Each exante line of an sh block must succeed, and each yaml market must plan. A block after the words "as `NAME`:" is saved as that
/// file. A text block must be part of what the commands before it printed, line by line.
/// </remarks>
public sealed partial class ManualTests : IDisposable
{
    private const string FromCheckout = "dotnet run --project src/Host -c Release --";

    private readonly TempFolder _folder = new();
    private string _here;

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/tutorial.md")]
    public void Every_command_and_market_on_the_page_works(string page)
    {
        _here = _folder.Root;
        foreach (string example in Directory.GetFiles(Repository.PathOf("examples")))
            _folder.Write($"examples/{Path.GetFileName(example)}", File.ReadAllBytes(example));

        string printed = "";
        int commands = 0;
        foreach (Match block in Blocks().Matches(File.ReadAllText(Repository.PathOf(page))))
        {
            string language = block.Groups["language"].Value,
                body = block.Groups["body"].Value;
            string file =
                block.Groups["file"].Success ? block.Groups["file"].Value
                : language == "yaml" ? "shown.yaml"
                : null;
            if (file is not null)
                _folder.Write(Path.Combine(_here, file), body);
            if (language == "yaml")
            {
                Exante.Run(["plan", file], folder: _here).Exits(0);
            }
            else if (language == "sh")
            {
                string[] outputs = [.. body.Replace("\\\n", " ").Split('\n').Select(Follow).Where(output => output is not null)];
                (printed, commands) = (string.Concat(outputs), commands + outputs.Length);
            }
            else if (language == "text")
            {
                Assert.All(body.Split('\n'), line => Assert.Contains(Squeezed(line), Squeezed(printed)));
            }
        }

        Assert.InRange(commands, 3, 100);
    }

    private static string Squeezed(string text) => string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex(@"(as `(?<file>[^`]+)`:\s*)?^```(?<language>\w*)\n(?<body>.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex Blocks();

    /// <summary>Gives what exante printed, or null for a line that does not run it.</summary>
    private string Follow(string line)
    {
        switch (line.Split(" #")[0].Replace(FromCheckout, "exante").Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            case ["cd", var folder] when Directory.Exists(Path.Combine(_here, folder)):
                _here = Path.Combine(_here, folder);
                return null;
            case ["exante", .. var args, "<", var input]:
                return Exante.Run(args, File.ReadAllText(Path.Combine(_here, input)), folder: _here).Exits(0).Stdout;
            case ["exante", .. var args]:
                return Exante.Run(args, folder: _here).Exits(0).Stdout;
            default:
                return null;
        }
    }
}
