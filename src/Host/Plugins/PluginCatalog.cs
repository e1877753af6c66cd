using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Sales.Ledgers;

namespace ExAnte.Host.Plugins;

/// <summary>
/// The buyer models that could be loaded, in order of name. A broken plugin costs one warning and leaves the others working.
/// </summary>
internal sealed class PluginCatalog
{
    private static readonly string BundledFolder = Path.Combine(AppContext.BaseDirectory, "plugins");

    private PluginCatalog(List<PluginEntry> entries)
    {
        RefuseDuplicates(entries);
        Entries = [.. entries.OrderBy(entry => entry.Model.Name, StringComparer.Ordinal)];
        Models = [.. Entries.Select(entry => entry.Model)];
    }

    public IReadOnlyList<PluginEntry> Entries { get; }

    public IReadOnlyList<IBuyerModel> Models { get; }

    /// <summary>Loads the plugins beside the executable and those in the extra folders.</summary>
    public static PluginCatalog Load(IEnumerable<string> extraFolders, Action<string> warn)
    {
        List<string> bundled = Directory.Exists(BundledFolder) ? PluginFiles.In(BundledFolder, warn) : [];
        return Load([.. bundled, .. extraFolders.Distinct().SelectMany(folder => PluginFiles.In(folder, warn))], bundled, warn);
    }

    /// <summary>Loads one DLL, or the plugins in one folder, alone. A broken model leaves the others of its DLL working.</summary>
    public static PluginCatalog LoadOnly(string path, Action<string> warn)
    {
        List<string> files = PluginFiles.In(path, warn);
        return files.Count > 0
            ? Load(files, [], warn, keepsSoundModels: true)
            : throw new RefusalException(
                FailureKind.BadInput,
                $"{path} holds no plugin. Name a plugin's DLL, or the folder that 'dotnet publish' wrote."
            );
    }

    private static PluginCatalog Load(List<string> files, List<string> bundled, Action<string> warn, bool keepsSoundModels = false)
    {
        List<PluginEntry> entries = [];
        List<(string File, BrokenPluginException Fault)> broken = [];
        HashSet<string> dependencies = [];
        foreach (string file in files.DistinctBy(FileIdentity.RealPath))
        {
            try
            {
                PluginAssembly plugin = PluginAssembly.Load(file, dependencies);
                void Skip(Type model, BrokenPluginException fault) =>
                    warn($"The model {model.Name} of {file} was not loaded: {fault.Message}.");
                foreach (IBuyerModel model in ModelExports.Compose(plugin.Assembly, keepsSoundModels ? Skip : null))
                    entries.Add(new PluginEntry(model, plugin.Version, file, bundled.Contains(file)));
            }
            catch (BrokenPluginException fault)
            {
                broken.Add((file, fault));
            }
        }

        foreach ((string file, BrokenPluginException fault) in broken)
        {
            if (!(fault.IsLibrary && dependencies.Contains(file)))
                warn($"The plugin {file} was not loaded: {fault.Message}.");
        }

        return new PluginCatalog(entries);
    }

    private static void RefuseDuplicates(List<PluginEntry> entries)
    {
        string[] clashes =
        [
            .. entries
                .GroupBy(entry => entry.Model.Name, StringComparer.OrdinalIgnoreCase)
                .Where(group => group.Count() > 1)
                .Select(group =>
                    $"More than one plugin has a model named '{group.Key}': {string.Join(" and ", group.Select(entry => entry.Path))}. "
                    + "Remove one, or rename its model."
                ),
        ];
        if (clashes.Length > 0)
            throw new RefusalException(FailureKind.BadInput, string.Join('\n', clashes));
    }
}
