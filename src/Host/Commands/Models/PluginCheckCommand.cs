using System.CommandLine;
using ExAnte.Engine.Checks;
using ExAnte.Host.Commands.Audits;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Checks;
using ExAnte.Host.Plugins;

namespace ExAnte.Host.Commands.Models;

internal static class PluginCheckCommand
{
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
        }.Runs(context =>
        {
            List<CheckResult> loading = [];
            PluginCatalog catalog = PluginCatalog.LoadOnly(context.Get(Plugin), problem =>
                loading.Add(new("loads", null, CheckStatus.Failed, problem))
            );
            loading.AddRange(
                catalog.Entries.Select(entry => new CheckResult(
                    "loads",
                    null,
                    CheckStatus.Proved,
                    $"{entry.Model.Name} {entry.Version} from {entry.Path}"
                ))
            );
            Risk risk = Risk.OfAudit.Among(catalog.Entries.Count);
            CheckSection[] sections =
            [
                new("Loading", "load", loading),
                .. catalog.Entries.SelectMany(entry => new Conformance(entry, catalog.Models, context).Run(risk)),
            ];
            ulong seed = AuditOptions.SeedIn(context);
            return CheckOutput.Write(
                sections,
                context.Json,
                json => json.WriteNumber("seed", seed),
                $"The seed is {seed}. A sound plugin fails less than once in 1,000 runs."
            );
        });
}
