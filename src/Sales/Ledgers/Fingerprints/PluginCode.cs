using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.Loader;

namespace ExAnte.Sales.Ledgers.Fingerprints;

internal static class PluginCode
{
    /// <summary>A plugin's DLL and the libraries of its own that it references, directly or not, in order of name.</summary>
    public static IEnumerable<string> Files(Assembly plugin)
    {
        AssemblyLoadContext context = AssemblyLoadContext.GetLoadContext(plugin)!;
        List<Assembly> found = [plugin];
        for (int at = 0; at < found.Count; at++)
        {
            foreach (Assembly library in found[at].GetReferencedAssemblies().Select(context.LoadFromAssemblyName))
            {
                if (AssemblyLoadContext.GetLoadContext(library) != AssemblyLoadContext.Default && !found.Contains(library))
                    found.Add(library);
            }
        }

        return found.OrderBy(assembly => assembly.GetName().Name, StringComparer.Ordinal).Select(assembly => assembly.Location);
    }

    /// <summary>The native libraries that come with a plugin: those beside it that its code imports, and those of its packages.</summary>
    /// <remarks>Every platform's files count, so that hosts of different kinds agree. The system's own libraries do not.</remarks>
    public static IEnumerable<string> NativeFiles(Assembly plugin)
    {
        string folder = Path.GetDirectoryName(plugin.Location)!;
        HashSet<string> imports = [.. Files(plugin).SelectMany(Imports)];
        IEnumerable<string> beside = imports.SelectMany(Spellings).Select(name => Path.Join(folder, name)).Where(File.Exists);
        string runtimes = Path.Join(folder, "runtimes");
        IEnumerable<string> packaged =
            imports.Count > 0 && Directory.Exists(runtimes) ? Directory.EnumerateFiles(runtimes, "*", SearchOption.AllDirectories) : [];
        return beside.Concat(packaged).Where(path => new FileInfo(path).Length > 0).Distinct().Order(StringComparer.Ordinal);
    }

    private static string[] Spellings(string name) =>
        [name, $"{name}.dll", $"{name}.so", $"{name}.dylib", $"lib{name}", $"lib{name}.so", $"lib{name}.dylib"];

    private static string[] Imports(string assembly)
    {
        using PEReader image = new(File.OpenRead(assembly));
        MetadataReader metadata = image.GetMetadataReader();
        IEnumerable<int> rows = Enumerable.Range(1, metadata.GetTableRowCount(TableIndex.ModuleRef));
        return [.. rows.Select(row => metadata.GetString(metadata.GetModuleReference(MetadataTokens.ModuleReferenceHandle(row)).Name))];
    }
}
