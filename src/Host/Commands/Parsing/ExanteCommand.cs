using System.CommandLine;

namespace ExAnte.Host.Commands.Parsing;

/// <summary>A command whose help ends with examples.</summary>
internal class ExanteCommand(string name, string description, params Example[] examples) : Command(name, description)
{
    public IReadOnlyList<Example> Examples => examples;

    /// <summary>Sets the work to do. It returns the exit code, or throws a refusal.</summary>
    public Command Runs(Func<CommandContext, int> work)
    {
        SetAction(parsed => work(new CommandContext(parsed)));
        return this;
    }
}
