using System.CommandLine;

namespace ExAnte.Host.Commands.Parsing;

/// <summary>A command that reads a market, with the options that all such commands share.</summary>
/// <example>
/// <code>
/// Option&lt;long?&gt; trials = Flags.Whole("--trials", "N", "How many sales to play.", least: 2);
/// return new MarketCommand("simulate", "Estimate what the plan earns.", new Example("simulate market.yaml", "Play the default number of
/// sales")) {     trials, }.Runs(context => Simulate(context.Market, context.Get(trials), context.Workers, context.Json));
/// </code>
/// </example>
internal sealed class MarketCommand(string name, string description, params Example[] examples) : ExanteCommand(name, description, examples)
{
    /// <summary>Sets the work to do, and lists the shared options after the command's own.</summary>
    public Command Runs(Func<MarketContext, int> work)
    {
        Add(CommonOptions.Market);
        Option[] shared =
        [
            CommonOptions.Composer,
            CommonOptions.Gamma,
            CommonOptions.Order,
            CommonOptions.PartialSharing,
            CommonOptions.Plugins,
            CommonOptions.Threads,
            CommonOptions.TimeLimit,
            CommonOptions.Json,
        ];
        foreach (Option option in shared)
            Add(option);
        SetAction(parsed => work(new MarketContext(parsed)));
        return this;
    }
}
