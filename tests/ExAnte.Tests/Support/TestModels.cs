using ExAnte.Host.Plugins;

namespace ExAnte.Tests.Support;

/// <summary>The bundled models, loaded once and the way that the executable loads them.</summary>
internal static class TestModels
{
    public static IReadOnlyList<IBuyerModel> All { get; } = PluginCatalog.Load([], Console.Error.WriteLine).Models;

    public static IBuyerModel Named(string name) => All.Single(model => model.Name == name);
}
