using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using ExAnte.Engine.Common;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Commands.Parsing;

/// <summary>Runs the command that the arguments name, and turns every failure into a message and an exit code.</summary>
internal static class CommandRunner
{
    private const string TraceVariable = "EXANTE_TRACE";

    public static int Run(RootCommand root, string[] args)
    {
        try
        {
            int exitCode = Invoke(root, args);
            StandardStreams.Flush();
            return exitCode;
        }
        catch (OutputClosedException)
        {
            return (int)FailureKind.Fault;
        }
        catch (Exception error)
        {
            RefusalException refusal = Explain(error);
            Messages.Error(Environment.GetEnvironmentVariable(TraceVariable) == "1" ? $"{refusal.Message}\n{error}" : refusal.Message);
            return (int)refusal.Kind;
        }
        finally
        {
            ProgressLine.Clear();
        }
    }

    private static int Invoke(RootCommand root, string[] args)
    {
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        // A path may start with @, and must not be taken for a file of further arguments.
        ParserConfiguration parsing = new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        ParseResult parsed = root.Parse(args is [] ? ["--help"] : args, parsing);
        if (parsed.Action is ParseErrorAction)
            throw UsageErrors.Describe(parsed);
        if (parsed.Action == parsed.CommandResult.Command.Action && parsed.GetValue(CommonOptions.TimeLimit) is { } seconds)
            Watchdog.StopAfter(seconds);

        TextWriter output = args is [] ? Console.Error : StandardStreams.Text;
        int exitCode = parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, Output = output });
        return args is [] ? (int)FailureKind.BadInput : exitCode;
    }

    private static RefusalException Explain(Exception error) =>
        error switch
        {
            RefusalException refusal => refusal,
            AggregateException { InnerException: { } inner } => Explain(inner),
            OutOfMemoryException => new(FailureKind.Fault, "Out of memory. Try fewer buyers or items, or a larger tolerance."),
            IOException or UnauthorizedAccessException => new(FailureKind.Fault, error.Message),
            _ => new(
                FailureKind.Fault,
                $"Unexpected {error.GetType().Name} in {error.Source}: {error.Message}\n"
                    + $"Run again with {TraceVariable}=1 for the details to report."
            ),
        };
}
