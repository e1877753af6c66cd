using System.CommandLine;
using ExAnte.Engine.Common;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Terminal;
using ExAnte.Host.Plugins;

namespace ExAnte.Host.Commands.Starters;

internal static class NewPluginCommand
{
    public static Command Create()
    {
        Argument<string> name = Flags.PathArgument(
            "NAME",
            "The name of the new folder, its project and its model, such as my-model or MyModel."
        );
        return new ExanteCommand(
            "new",
            "Write a small working buyer model, with a market that uses it.",
            new Example("plugins new my-model", "Start a model of your own in the folder my-model")
        )
        {
            name,
        }.Runs(context => Write(Path.TrimEndingDirectorySeparator(context.Get(name)), TextOutput.Standard));
    }

    private static int Write(string folder, TextOutput output)
    {
        PluginName name = new(Path.GetFileName(folder));
        if (PluginCatalog.Load([], Messages.Warn).Models.Any(model => model.Name == name.Model))
            throw new RefusalException(FailureKind.BadInput, $"There is already a model named '{name.Model}'. Choose another name.");
        if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
            throw new RefusalException(FailureKind.BadInput, $"{folder} already exists and is not empty. Choose another name.");

        StarterFiles files = new("plugin", ("PLUGIN_NAMESPACE", name.Namespace), ("MODEL_NAME", name.Model), ("PLUGIN_NAME", name.Project));
        AddContract(files);
        files.WriteTo(folder);

        output.Paragraph(
            $"Wrote the model '{name.Model}' to {folder}. Model.cs reads its settings, Buyer.cs sells, and market.yaml uses it."
        );
        output.Heading("Next");
        output.Verbatim(
            $"cd {StarterFiles.Quoted(folder)}",
            "dotnet publish -o out",
            "exante plugins check out",
            "exante plan market.yaml --plugins out"
        );
        return 0;
    }

    // With a copy of its own, the project needs no package and does not depend on where exante is installed.
    private static void AddContract(StarterFiles files)
    {
        string contract = typeof(IBuyerModel).Assembly.Location;
        foreach (string source in new[] { contract, Path.ChangeExtension(contract, ".xml") }.Where(File.Exists))
            files.AddCopy(Path.Combine("contract", Path.GetFileName(source)), source);
    }
}
