using System.CommandLine;
using ExAnte.Host.Audits;
using ExAnte.Host.Starters;

namespace ExAnte.Host.PluginCommands;

internal static class PluginsCommand
{
    public static Command Create() =>
        new("plugins", "See, start and test buyer models.")
        {
            ListCommand.Create(),
            NewPluginCommand.Create(),
            PluginCheckCommand.Create(),
        };
}
