using ExAnte.Engine.Common;

namespace ExAnte.Host.Plugins;

/// <summary>Finds the DLLs to load: each lone <c>NAME.dll</c> of a folder, and each <c>NAME/NAME.dll</c>.</summary>
internal static class PluginFiles
{
    private static readonly string ContractFile = Path.GetFileName(typeof(IBuyerModel).Assembly.Location);
    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false };

    /// <summary>Gives full paths in a fixed order. The path may also be a DLL itself.</summary>
    public static List<string> In(string path, Action<string> warn)
    {
        if (File.Exists(path))
            return [Path.GetFullPath(path)];
        if (!Directory.Exists(path))
        {
            throw new RefusalException(
                FailureKind.BadInput,
                $"The plugin folder or DLL '{path}' does not exist. Check the path, --plugins and EXANTE_PLUGINS."
            );
        }

        string folder = Path.GetFullPath(path);
        try
        {
            List<string> files = Libraries(folder);

            // What 'dotnet publish' wrote for one plugin: the other files are its dependencies, native ones included.
            if (files.FindAll(file => File.Exists(Path.ChangeExtension(file, ".deps.json"))) is [string published])
                files.RemoveAll(file => file != published && IsListedBy(published, file));
            IEnumerable<string> children = Directory.GetDirectories(folder, "*", AnyCase).Order(StringComparer.Ordinal);
            return [.. files, .. children.SelectMany(child => MainFile(child, warn))];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException(FailureKind.BadInput, $"The plugin folder '{path}' cannot be read: {error.Message}", error);
        }
    }

    private static bool IsListedBy(string plugin, string file) =>
        File.ReadAllText(Path.ChangeExtension(plugin, ".deps.json")).Contains($"/{Path.GetFileName(file)}\"", StringComparison.Ordinal);

    private static List<string> MainFile(string folder, Action<string> warn)
    {
        string expected = Path.GetFileName(folder) + ".dll";
        try
        {
            List<string> files = Libraries(folder);
            List<string> main = files.FindAll(file => Path.GetFileName(file).Equals(expected, StringComparison.OrdinalIgnoreCase));
            if (main.Count == 0 && !files.TrueForAll(IsMereCopy))
                warn($"The plugin folder {folder} was not loaded: it has no {expected}. Give the folder the name of the plugin's DLL.");
            return main;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            warn($"The plugin folder {folder} was not loaded: {error.Message}");
            return [];
        }
    }

    // A project's contract/ folder, and the publish/ folder inside a build's output, are not misnamed plugins.
    private static bool IsMereCopy(string file) =>
        Path.GetFileName(file) == ContractFile || File.Exists(Path.Combine(Path.GetDirectoryName(file)!, "..", Path.GetFileName(file)));

    private static List<string> Libraries(string folder) =>
        [
            .. Directory
                .GetFiles(folder, "*.dll", AnyCase)
                .Where(file => !file.EndsWith(".resources.dll", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal),
        ];
}
