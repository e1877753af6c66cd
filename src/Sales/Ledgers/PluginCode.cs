using System.Reflection;
using System.Runtime.Loader;

namespace ExAnte.Sales.Ledgers;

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
}
