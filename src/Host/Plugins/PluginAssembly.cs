using System.Composition;
using System.Reflection;
using System.Runtime.Loader;
using McMaster.NETCore.Plugins.Loader;

namespace ExAnte.Host.Plugins;

/// <summary>A plugin's DLL in a load context of its own, which shares only the contract and MEF's attributes with the host.</summary>
internal sealed class PluginAssembly(Assembly assembly)
{
    private static readonly AssemblyName Contract = typeof(IBuyerModel).Assembly.GetName();

    public Assembly Assembly => assembly;

    public string Version =>
        assembly
            .GetCustomAttributesData()
            .FirstOrDefault(attribute => attribute.AttributeType == typeof(AssemblyInformationalVersionAttribute))
            is { ConstructorArguments: [{ Value: string version }] }
            ? version.Split('+')[0]
            : assembly.GetName().Version!.ToString(3);

    /// <summary>
    /// Loads the file and all that it references, and adds the paths where those would lie beside it to the dependencies.
    /// </summary>
    public static PluginAssembly Load(string file, HashSet<string> dependencies)
    {
        try
        {
            // Not collectible, since such code loses its precompiled form and some optimisations.
            // McMaster's PluginLoader would build the same context, but first reads runtime settings by reflection, which slows every
            // start.
            AssemblyLoadContext context = new AssemblyLoadContextBuilder()
                .SetMainAssemblyPath(file)
                .PreferDefaultLoadContextAssembly(Contract)
                .PreferDefaultLoadContextAssembly(typeof(ExportAttribute).Assembly.GetName())
                .Build();
            Assembly assembly = context.LoadFromAssemblyPath(file);
            LoadReferences(assembly, context, Path.GetDirectoryName(file)!, [], dependencies);
            return new PluginAssembly(assembly);
        }
        catch (Exception error) when (error is not (BrokenPluginException or OutOfMemoryException))
        {
            throw new BrokenPluginException(DamagedFile.Diagnose(file) ?? error.Message.ReplaceLineEndings(" ").Trim().TrimEnd('.'));
        }
    }

    // The runtime would look for a reference only when it is first used, which may be in the middle of a sale.
    private static void LoadReferences(
        Assembly user,
        AssemblyLoadContext context,
        string folder,
        HashSet<string> seen,
        HashSet<string> dependencies
    )
    {
        foreach (AssemblyName reference in user.GetReferencedAssemblies())
        {
            if (reference.Name == Contract.Name && reference.Version > Contract.Version)
            {
                throw new BrokenPluginException(
                    $"it was built for version {reference.Version!.ToString(2)} of the plugin contract, "
                        + $"newer than this exante's {Contract.Version!.ToString(2)}. Update exante, or rebuild the plugin against this one"
                );
            }

            if (!seen.Add(reference.Name!))
                continue;
            dependencies.Add(Path.Combine(folder, reference.Name + ".dll"));
            Assembly loaded = LoadReference(context, reference);
            if (AssemblyLoadContext.GetLoadContext(loaded) != AssemblyLoadContext.Default)
                LoadReferences(loaded, context, folder, seen, dependencies);
        }
    }

    private static Assembly LoadReference(AssemblyLoadContext context, AssemblyName reference)
    {
        try
        {
            return context.LoadFromAssemblyName(reference);
        }
        catch (Exception error) when (error is IOException or BadImageFormatException)
        {
            string state = error is FileNotFoundException ? "missing" : "damaged or of another version";
            throw new BrokenPluginException(
                reference.Name == "System.Runtime"
                    ? $"it was built for .NET {reference.Version!.Major}, and exante runs on .NET {Environment.Version.Major}. "
                        + "Rebuild it for that"
                    : $"its dependency {reference.Name} {reference.Version} is {state}. "
                        + "Copy all that 'dotnet publish' wrote into a folder with the plugin's name"
            );
        }
    }
}
