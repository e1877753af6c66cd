using System.CommandLine;
using System.CommandLine.Parsing;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Host.Commands.Parsing;

/// <summary>Words a command line's mistakes.</summary>
internal static class UsageErrors
{
    public static RefusalException Describe(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string name = string.Join(' ', Lineage(command));
        string problem = UnknownWord(parsed, command, name)
            ?? Missing(parsed, command, name)
            ?? string.Join('\n', parsed.Errors.Select(error => error.Message).Distinct());
        return new RefusalException(FailureKind.BadInput, $"{problem}\nRun '{name} --help' for the options and examples.");
    }

    // The parser takes an unknown option for an argument and then blames the words after it, so only the first cause is told.
    private static string? UnknownWord(ParseResult parsed, Command command, string name)
    {
        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [string word, ..] && !word.StartsWith('-'))
            return $"'{name}' has no command '{word}'.{Hint(word, command.Subcommands)}";
        IEnumerable<string> loose = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens, (_, token) => token.Value)
            .Concat(parsed.UnmatchedTokens);
        if (loose.FirstOrDefault(token => token is ['-', _, ..])?.Split('=')[0] is { } option)
            return $"'{name}' has no option '{option}'.{Hint(option, command.Options)}";
        return null;
    }

    private static string? Missing(ParseResult parsed, Command command, string name)
    {
        if (command.Subcommands.Count > 0)
            return $"'{name}' needs a command: {string.Join(", ", command.Subcommands.Select(child => child.Name))}.";
        Argument? absent = command.Arguments.FirstOrDefault(argument =>
            !argument.HasDefaultValue && parsed.GetResult(argument)?.Tokens is null or []
        );
        return absent is null ? null : $"'{name}' needs {absent.Name}. {absent.Description}";
    }

    private static string Hint(string typed, IEnumerable<Symbol> known) => Spelling.DidYouMean(typed, known.Select(symbol => symbol.Name));

    private static IEnumerable<string> Lineage(Symbol command) => [.. command.Parents.SelectMany(Lineage), command.Name];
}
