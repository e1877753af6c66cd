using System.CommandLine;
using ExAnte.Host.Commands.Starters;

namespace ExAnte.Host.Commands.Models;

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
