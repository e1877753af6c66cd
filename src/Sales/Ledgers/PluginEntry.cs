namespace ExAnte.Sales.Ledgers;

/// <summary>A loaded model, its plugin's version, and the full path of the plugin's DLL.</summary>
internal sealed record PluginEntry(IBuyerModel Model, string Version, string Path, bool IsBundled);
