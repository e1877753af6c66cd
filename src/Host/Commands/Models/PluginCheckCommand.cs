using System.CommandLine;
using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Host.Commands.Audits;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Checks;
using ExAnte.Host.Output.Terminal;
using ExAnte.Host.Plugins;
using ExAnte.Sales.Ledgers;

namespace ExAnte.Host.Commands.Models;

internal static class PluginCheckCommand
{
    private const string Loads = "loads";

    private static readonly Argument<string> Plugin = Flags.PathArgument("PATH", "The plugin's DLL, or the folder that holds it.");

    public static Command Create() =>
        new ExanteCommand(
            "check",
            "Check and audit a plugin's models on their own examples, under each composer that they allow.",
            new Example("plugins check my-plugins/PriceLadder.dll", "Test a model before using it")
        )
        {
            Plugin,
            AuditOptions.Trials,
            AuditOptions.Seed,
            CommonOptions.Threads,
            CommonOptions.TimeLimit,
            CommonOptions.Json,
        }.Runs(Check);

    private static int Check(CommandContext context)
    {
        List<CheckResult> loading = [];
        void Fail(string problem) => loading.Add(new(Loads, null, CheckStatus.Failed, problem));
        PluginCatalog catalog = PluginCatalog.LoadOnly(context.Get(Plugin), Fail);
        foreach (PluginEntry entry in catalog.Entries)
            loading.Add(new(Loads, null, CheckStatus.Proved, $"{entry.Model.Name} {entry.Version} from {entry.Path}"));

        // Examples may name bundled models too, unless the plugin has its own of that name.
        IEnumerable<IBuyerModel> bundled = PluginCatalog.Load([], Messages.Warn).Models;
        IBuyerModel[] models = [.. catalog.Models.Concat(bundled).DistinctBy(model => model.Name, StringComparer.OrdinalIgnoreCase)];
        Conformance[] suites = [.. catalog.Entries.Select(entry => new Conformance(entry, models, context))];
        Risk risk = Risk.OfAudit.Among(suites.Length);
        CheckSection[] sections = [new("Loading", "load", loading), .. suites.SelectMany(suite => suite.Run(risk))];

        ulong seed = AuditOptions.SeedIn(context);
        string note = $"The seed is {seed}. A sound plugin fails less than once in 1,000 runs.";
        int exitCode = CheckOutput.Write(sections, context.Json, json => json.WriteNumber("seed", seed), note);
        return Array.Exists(suites, suite => suite.Crashed) ? (int)FailureKind.Fault : exitCode;
    }
}
