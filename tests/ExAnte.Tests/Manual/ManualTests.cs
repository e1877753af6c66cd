using System.Text.RegularExpressions;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Manual;

/// <summary>Follows a page as its reader would, in one folder and from top to bottom.</summary>
/// <remarks>
/// Each exante line of an sh block must succeed, and each yaml market must plan. A block after the words "as `NAME`:" is saved as that
/// file. A text block must be part of what the commands before it printed, line by line. A service is started on a free port, and a block
/// that calls it with curl is given to the shell.
/// </remarks>
[Trait("Speed", "Slow")]
public sealed partial class ManualTests : IDisposable
{
    private const string FromCheckout = "dotnet run --project src/Host -c Release --",
        ShownAddress = "http://127.0.0.1:5080";

    private readonly TempFolder _folder = new();
    private string _here;
    private RunningProcess _service;
    private string _address;

    public void Dispose()
    {
        _service?.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/tutorial.md")]
    [InlineData("docs/data.md")]
    [InlineData("docs/market-file.md")]
    [InlineData("docs/selling.md")]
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
            else if (language == "sh" && body.Contains(ShownAddress))
            {
                printed = CallService(body);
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

    private string CallService(string script)
    {
        using RunningProcess lookup = new("sh", ["-c", "command -v curl"], env: null, _here);
        Assert.SkipWhen(lookup.Finish().Stdout.Length == 0, "curl is not installed.");
        using RunningProcess shell = new("sh", ["-ec", script.Replace(ShownAddress, _address)], new() { ["no_proxy"] = "*" }, _here);
        return shell.Finish().Exits(0).Stdout;
    }

    /// <summary>Gives what exante printed, or null for a line that does not run it.</summary>
    private string Follow(string line)
    {
        switch (line.Split(" #")[0].Replace(FromCheckout, "exante").Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            case ["cd", var folder] when Directory.Exists(Path.Combine(_here, folder)):
                _here = Path.Combine(_here, folder);
                return null;
            case ["exante", "serve", .. var args]:
                _service = Exante.Start(["serve", .. args, "--urls", "http://127.0.0.1:0"], folder: _here);
                string listening = _service.ReadLine() ?? throw new InvalidOperationException(_service.Wait().Stderr);
                _address = listening.Split(' ')[^1];
                return listening;
            case ["exante", .. var args, "<", var input]:
                return Exante.Run(args, File.ReadAllText(Path.Combine(_here, input)), folder: _here).Exits(0).Stdout;
            case ["exante", .. var args]:
                return Exante.Run(args, folder: _here).Exits(0).Stdout;
            default:
                return null;
        }
    }
}
