using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace ExAnte.Host.Commands.Parsing;

/// <summary>The standard help, followed by the command's examples, or by the first example of each command under it.</summary>
internal sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int exitCode = standard.Invoke(parseResult);
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (Example example in ExamplesOf(parseResult.CommandResult.Command))
        {
            output.WriteLine($"  # {example.Purpose}");
            output.WriteLine($"  exante {example.Arguments}");
        }

        return exitCode;
    }

    private static IEnumerable<Example> ExamplesOf(Command command) =>
        command is ExanteCommand own ? own.Examples : command.Subcommands.SelectMany(child => ExamplesOf(child).Take(1));
}
