using System.CommandLine;
using ExAnte.Engine.Common;
using ExAnte.Host.Output.Terminal;
using ExAnte.Host.Plugins;

namespace ExAnte.Host.Commands.Parsing;

/// <summary>What a command works with. A shared option that the command does not take has its default.</summary>
internal class CommandContext(ParseResult parsed)
{
    /// <summary>Whether to answer through <see cref="JsonOutput"/> and not <see cref="TextOutput"/>.</summary>
    public bool Json => Get(CommonOptions.Json);

    public Workers Workers => field ??= new((int)(Get(CommonOptions.Threads) ?? Environment.ProcessorCount), ProgressLine.Start());

    public PluginCatalog Catalog => field ??= PluginCatalog.Load(PluginFolders(), Messages.Warn);

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    private string[] PluginFolders()
    {
        string listed = Environment.GetEnvironmentVariable(CommonOptions.PluginsVariable) ?? "";
        return [.. Get(CommonOptions.Plugins) ?? [], .. listed.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)];
    }
}
