using System.CommandLine;
using System.Text.Json;
using System.Text.RegularExpressions;
using ExAnte.Host.Commands;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Cli;

/// <summary>Holds the manual's list of commands, flags and JSON fields against the program.</summary>
[Trait("Speed", "Slow")]
public sealed partial class CommandsPageTests : IDisposable
{
    private const string Season = """
        season: {from: 2027-03-01, to: 2027-03-02}
        price-step: 1
        items: {x: {units: 2, cost: 1}}
        products: {y: {uses: {x: 2}}}
        buyers: [{name: b, arrivals: 3, model: unit-demand, values: {x: 5, y: 9}}]
        """;

    private const string Listed = "items: {x: 1}\nbuyers: [{name: b, count: 2, model: budget-single-item, values: {x: 5}}]";

    private readonly string _page = File.ReadAllText(Repository.PathOf("docs/commands.md"));
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_page_has_every_command_and_flag_and_no_other_flag()
    {
        RootCommand root = CommandList.Root();
        Assert.All(root.Subcommands, command => Assert.Contains($"| [`{command.Name}", _page));

        static IEnumerable<Option> Options(Command command) => command.Options.Concat(command.Subcommands.SelectMany(Options));
        IEnumerable<string> known = Options(root).Select(option => option.Name);
        Assert.Equal(known.Distinct().Order(), Flag().Matches(_page).Select(flag => flag.Value).Distinct().Order());
    }

    [Theory]
    [InlineData(Season, "plan market.yaml")]
    [InlineData(Listed, "plan market.yaml --composer sealed-bid")]
    [InlineData(Listed, "simulate market.yaml --trials 10")]
    [InlineData(Listed, "compare market.yaml --trials 10")]
    [InlineData(Listed, "check market.yaml")]
    [InlineData(Season, "report market.yaml --trials 10 --output page.html")]
    [InlineData(Listed, "run market.yaml --bids bids.csv --composer sealed-bid")]
    [InlineData(Season, "run market.yaml --bids bids.csv --ledger sale.db", "ledger sale.db")]
    public void The_page_names_every_field(string market, params string[] lines)
    {
        _folder.Write("market.yaml", market);
        _folder.Write("bids.csv", market == Season ? "buyer,id,time,x,y\nb,a,2027-03-01,5,9\n" : "buyer,id,x\nb,a,5\n");
        foreach (string[] words in lines.Select(line => line.Split(' ')))
        {
            JsonElement json = Exante.Run([.. words, "--json"], folder: _folder.Root).Exits(0).Json();
            string[] sections = _page.Split("\n## ");
            string own = Assert.Single(sections, section => section.StartsWith(words[0], StringComparison.Ordinal));

            // An offer's fields are listed once, under plan.
            string text = words[0] == "run" ? own + sections.Single(section => section.StartsWith("plan", StringComparison.Ordinal)) : own;
            IEnumerable<string> named = Code().Matches(text).SelectMany(code => Word().Matches(code.Value)).Select(word => word.Value);
            Assert.Empty(Fields(json).Except([.. named, "format", "x", "y"]));
        }
    }

    /// <summary>A saved rule is a document of its own.</summary>
    private static IEnumerable<string> Fields(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Array => json.EnumerateArray().SelectMany(Fields),
            JsonValueKind.Object => json.EnumerateObject()
                .SelectMany(field => field.Name == "saved" ? [field.Name] : Fields(field.Value).Append(field.Name)),
            _ => [],
        };

    [GeneratedRegex("--[a-z][a-z-]+")]
    private static partial Regex Flag();

    [GeneratedRegex("`[^`\n]+`")]
    private static partial Regex Code();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
