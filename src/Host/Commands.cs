using System.CommandLine;
using ExAnte.Host.Audits;
using ExAnte.Host.Comparisons;
using ExAnte.Host.Plans;
using ExAnte.Host.PluginCommands;
using ExAnte.Host.Reports;
using ExAnte.Host.Runs;
using ExAnte.Host.Schema;
using ExAnte.Host.Simulations;
using ExAnte.Host.Starters;

namespace ExAnte.Host;

/// <summary>Every command, in the order that help lists them.</summary>
internal static class Commands
{
    public static RootCommand Root() =>
        new("Turns a YAML market into a truthful sale with a proven guarantee.")
        {
            InitCommand.Create(),
            PlanCommand.Create(),
            SimulateCommand.Create(),
            RunCommand.Create(),
            CompareCommand.Create(),
            CheckCommand.Create(),
            AuditCommand.Create(),
            ReportCommand.Create(),
            PluginsCommand.Create(),
            SchemaCommand.Create(),
        };
}
