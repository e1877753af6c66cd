using System.CommandLine;
using ExAnte.Engine.Markets;
using ExAnte.Files.Markets;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Commands.Parsing;

/// <summary>What a <see cref="MarketCommand"/> works with. The market is read when it is first asked for.</summary>
internal sealed class MarketContext(ParseResult parsed) : CommandContext(parsed)
{
    /// <summary>The market file's path as the user typed it.</summary>
    public string MarketPath => Get(CommonOptions.Market);

    /// <summary>The market, with the command line's options in place of the file's, and the files that it came from.</summary>
    public MarketFile MarketFile => field ??= Read(MarketPath);

    public Market Market => MarketFile.Market;

    /// <summary>Reads a further market with the same models and options.</summary>
    public MarketFile Read(string path)
    {
        MarketFile file = MarketReader.Read(path, Catalog.Models, Workers, Messages.Warn);
        return file with { Market = file.Market with { Options = Override(file.Market.Options) } };
    }

    /// <summary>An output that may be neither the market, one of its tables, a plugin, nor any of the command's other inputs.</summary>
    public OutputFile PrepareOutput(string path, params IEnumerable<string> otherInputs) =>
        OutputFile.Prepare(path, [.. MarketFile.InputFiles, .. Catalog.Entries.Select(entry => entry.Path), .. otherInputs]);

    private SaleOptions Override(SaleOptions options) =>
        options with
        {
            Composer = Get(CommonOptions.Composer) ?? options.Composer,
            Gamma = Get(CommonOptions.Gamma) ?? options.Gamma,
            Order = Get(CommonOptions.Order) ?? options.Order,
            PartialSharing = Get(CommonOptions.PartialSharing) || options.PartialSharing,
        };
}
