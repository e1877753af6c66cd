using System.CommandLine;
using ExAnte.Host.Commands;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Cli;

public sealed class UsageTests
{
    [Theory]
    [InlineData("", "Usage:")]
    [InlineData("plugin", "no command 'plugin'. Did you mean 'plugins'?")]
    [InlineData("plugins", "needs a command: list, new")]
    [InlineData("plugins new", "needs NAME")]
    [InlineData("plugins list --jsno", "no option '--jsno'. Did you mean '--json'?")]
    [InlineData("init --force", "no option '--force'")]
    [InlineData("plugins list extra", "'extra'")]
    [InlineData("plugins list --time-limit", "--time-limit")]
    [InlineData("plugins list --time-limit 1,5", "--time-limit takes a number of seconds above 0, not '1,5'")]
    [InlineData("plugins list --plugins @absent", "'@absent' does not exist")]
    [InlineData("\u001B[2J", @"'\u001B[2J'")]
    public void Wrong_usage_exits_2_and_says_why(string line, string message)
    {
        Outcome outcome = Exante.Run(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Exits(2);
        Assert.Contains(message, outcome.Stderr);
        Assert.Empty(outcome.Stdout);
    }

    [Theory]
    [InlineData("schema postgresql://shop:s3cret@localhost/sales")]
    [InlineData("plan postgres://localhost/sales?user=shop&password=s3cret")]
    public void A_misplaced_database_url_is_echoed_without_its_password(string line)
    {
        string error = Exante.Run(line.Split(' ')).Exits(2).Stderr;
        Assert.Contains("***", error);
        Assert.DoesNotContain("s3cret", error);
    }

    [Fact]
    public void The_version_is_printed_alone() => Assert.Matches(@"^\d+\.\d+\.\d+\n$", Exante.Run("--version").Exits(0).Stdout);

    [Fact]
    public void Help_ends_with_the_examples() =>
        Assert.Matches("(?s)Usage:.*Examples:.*  exante plugins new my-model\n$", Exante.Run("plugins", "new", "--help").Exits(0).Stdout);

    [Fact]
    public void Every_command_has_examples_that_parse_as_that_command()
    {
        RootCommand root = CommandList.Root();
        Assert.All(Leaves(root), command =>
        {
            IReadOnlyList<Example> examples = Assert.IsAssignableFrom<ExanteCommand>(command).Examples;
            Assert.NotEmpty(examples);
            foreach (ParseResult parsed in examples.Select(example => root.Parse(example.Arguments.Split('>', '<', '|')[0])))
            {
                Assert.Empty(parsed.Errors);
                Assert.Same(command, parsed.CommandResult.Command);
            }
        });
    }

    private static IEnumerable<Command> Leaves(Command command) =>
        command.Subcommands.Count == 0 ? [command] : command.Subcommands.SelectMany(Leaves);
}
