using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Markets;
using ExAnte.Host.Plugins;

namespace ExAnte.Bench;

internal static class MarketFiles
{
    private static readonly IReadOnlyList<IBuyerModel> Models = PluginCatalog.Load([], Console.Error.WriteLine).Models;

    public static Market Read(string path) => MarketReader.Read(path, Models, Workers.Single, Console.Error.WriteLine).Market;
}
