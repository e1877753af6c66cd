using System.Text.RegularExpressions;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Service;

/// <summary>Runs the manual's curl lines in a shell, against the sample market on a free port.</summary>
[Trait("Speed", "Slow")]
public sealed partial class CurlTests
{
    [Fact]
    public async Task The_curl_lines_of_the_manual_sell_one_seat()
    {
        Assert.SkipWhen(InstalledPrograms.Find("curl") is null, "No curl is on the PATH.");
        await using HostedSale host = await HostedSale.Start(Store.Sqlite, File.ReadAllText(Repository.PathOf("samples/Shop/market.yaml")));
        string page = File.ReadAllText(Repository.PathOf("docs/service.md"));
        IEnumerable<string> blocks = ShellBlocks().Matches(page).Select(block => block.Groups[1].Value);
        string script = string.Concat(blocks.Where(block => block.Contains("curl "))).Replace("127.0.0.1:5080", host.Url.Authority);

        using RunningProcess shell = new("sh", ["-ec", script], new() { ["no_proxy"] = "127.0.0.1" }, Repository.Root);
        string printed = shell.Finish().Exits(0).Stdout;

        Assert.Contains("\"status\":\"confirmed\"", printed);
        Assert.DoesNotContain("\"detail\"", printed);
        Assert.Equal((1, 0, 39), await host.Client.Stock());
    }

    [GeneratedRegex("^```sh\n(.*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex ShellBlocks();
}
