using System.CommandLine;
using ExAnte.Host.Commands.Audits;
using ExAnte.Host.Commands.Comparisons;
using ExAnte.Host.Commands.Ledgers;
using ExAnte.Host.Commands.Models;
using ExAnte.Host.Commands.Plans;
using ExAnte.Host.Commands.Reports;
using ExAnte.Host.Commands.Runs;
using ExAnte.Host.Commands.Schemas;
using ExAnte.Host.Commands.Services;
using ExAnte.Host.Commands.Simulations;
using ExAnte.Host.Commands.Starters;

namespace ExAnte.Host.Commands;

/// <summary>Every command, in the order that help lists them.</summary>
internal static class CommandList
{
    public static RootCommand Root() =>
        new("Turns a YAML market into a truthful sale with a proven guarantee.")
        {
            InitCommand.Create(),
            PlanCommand.Create(),
            SimulateCommand.Create(),
            RunCommand.Create(),
            ServeCommand.Create(),
            LedgerCommand.Create(),
            CompareCommand.Create(),
            CheckCommand.Create(),
            AuditCommand.Create(),
            ReportCommand.Create(),
            PluginsCommand.Create(),
            SchemaCommand.Create(),
        };
}
