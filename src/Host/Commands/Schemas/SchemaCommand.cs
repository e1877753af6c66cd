using System.CommandLine;
using System.Text.Json.Nodes;
using ExAnte.Files.Markets;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Commands.Schemas;

internal static class SchemaCommand
{
    public static Command Create() =>
        new ExanteCommand(
            "schema",
            "Print the JSON Schema of the market file, with the keys of the loaded models.",
            new Example("schema > market.schema.json", "Save it for an editor, to get completion and checks while you type"),
            new Example("schema --plugins my-plugins", "Cover your own models too")
        )
        {
            // The schema is JSON anyway, but a script may pass --json to every command.
            CommonOptions.Plugins,
            CommonOptions.TimeLimit,
            CommonOptions.Json,
        }.Runs(context =>
        {
            JsonObject schema = MarketSchema.For(context.Catalog.Models);
            JsonOutput.WriteValue(indented: true, json => schema.WriteTo(json));
            return 0;
        });
}
