using System.CommandLine;
using ExAnte.Engine.Markets;

namespace ExAnte.Host.Cli;

/// <summary>What a <see cref="MarketCommand"/> works with. The market is read when it is first asked for.</summary>
internal sealed class MarketContext(ParseResult parsed) : CommandContext(parsed)
{
    /// <summary>The market file's path as the user typed it.</summary>
    public string MarketPath => Get(CommonOptions.Market);

    public SaleOptions Override(SaleOptions options) => options with
    {
        Composer = Get(CommonOptions.Composer) ?? options.Composer,
        Gamma = Get(CommonOptions.Gamma) ?? options.Gamma,
        Order = Get(CommonOptions.Order) ?? options.Order,
        PartialSharing = Get(CommonOptions.PartialSharing) || options.PartialSharing,
    };
}
