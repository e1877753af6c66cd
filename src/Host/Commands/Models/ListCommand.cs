using System.CommandLine;
using ExAnte.Engine.Common;
using ExAnte.Files.Writing;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Terminal;
using ExAnte.Sales.Ledgers;

namespace ExAnte.Host.Commands.Models;

internal static class ListCommand
{
    public static Command Create() =>
        new ExanteCommand(
            "list",
            "Show each buyer model with its version and the file that it comes from.",
            new Example("plugins list", "See the models that a market can name"),
            new Example("plugins list --plugins my-plugins", "Include those in a folder of your own")
        )
        {
            CommonOptions.Plugins,
            CommonOptions.TimeLimit,
            CommonOptions.Json,
        }.Runs(context =>
        {
            if (context.Json)
                WriteJson(context.Catalog.Entries);
            else
                WriteText(context.Catalog.Entries, TextOutput.Standard);
            return 0;
        });

    private static void WriteText(IReadOnlyList<PluginEntry> entries, TextOutput output)
    {
        output.Table(["Model", "Version", "Origin"], entries.Select(entry => new[] { entry.Model.Name, entry.Version, Origin(entry) }));
        output.Facts(entries.Select(entry => (entry.Model.Name, entry.Model.Description)));
        output.Paragraph(
            $"Bundled plugins are in {AppContext.BaseDirectory}plugins. Add your own with --plugins DIR or {CommonOptions.PluginsVariable}."
        );
    }

    private static string Origin(PluginEntry entry) => entry.IsBundled ? $"bundled, {Path.GetFileName(entry.Path)}" : entry.Path;

    private static void WriteJson(IReadOnlyList<PluginEntry> entries) =>
        JsonOutput.Write(json => json.WriteObjects("models", entries, entry =>
            {
                json.WriteString("name", entry.Model.Name);
                json.WriteString("version", entry.Version);
                json.WriteString("path", entry.Path);
                json.WriteString("description", entry.Model.Description);
                json.WriteStartArray("objectives");
                foreach (Objective objective in entry.Model.Objectives)
                    json.WriteStringValue(objective.Keyword());
                json.WriteEndArray();
            }));
}
