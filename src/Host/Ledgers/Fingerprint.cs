using System.Globalization;
using System.Security.Cryptography;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Planning;
using ExAnte.Host.Input;
using ExAnte.Host.Plugins;
using ExAnte.Host.Terminal;

namespace ExAnte.Host.Ledgers;

/// <summary>What a sale depends on. Paths and threads are no part of it, so a sale can move to another folder or machine.</summary>
internal static class Fingerprint
{
    public const string MarketFile = "the market file";

    /// <summary>Takes the market file first among the inputs, and then its tables.</summary>
    public static List<Fact> Of(Plan plan, IReadOnlyList<string> inputs, IEnumerable<PluginEntry> plugins)
    {
        HashSet<string> models = [.. plan.Market.Groups.Select(group => group.Entry.Model)];
        return
        [
            new(Fact.File, MarketFile, Hash([inputs[0]])),
            .. inputs.Skip(1).GroupBy(Path.GetFileName).Select(tables => new Fact(Fact.File, $"the table {tables.Key}", Hash(tables))),
            .. plugins.Where(plugin => models.Contains(plugin.Model.Name)).SelectMany(OfPlugin),
            .. OfOptions(plan.Options),
            new(Fact.Figure, "the bound", Text(plan.Bound)),
            new(Fact.Figure, "the guarantee", Text(plan.Guarantee)),
            .. plan
                .Market.Items.Where(item => plan.Gamma(item.Index) is not null)
                .Select(item => new Fact(Fact.Figure, $"the gamma of {item.Name}", Text(plan.Gamma(item.Index)!.Value))),
            new(Fact.Plan, "the layout of the stock", string.Join(' ', plan.Policy.Shelves.Bins.Select(bins => bins.Count))),
            new(Fact.Plan, "the order of service", Hash(string.Join(' ', plan.Policy.Queue.Select(member => member.Index)))),
        ];
    }

    private static IEnumerable<Fact> OfOptions(SaleOptions options) =>
        [
            new(Fact.Option, "--composer", options.Composer.Keyword()),
            new(Fact.Option, "--order", options.Order.Keyword()),
            new(
                Fact.Option,
                "--gamma",
                options.Composer == ComposerKind.Dynamic ? GammaRule.Auto.Keyword()
                    : options.Gamma.Rule == GammaRule.Number ? Text(options.Gamma.Number)
                    : options.Gamma.Rule.Keyword()
            ),
        ];

    // The bytes of a model that ships with exante change with every release, so across releases the plan's figures stand in for them.
    // Anyone can copy a plugin into the bundled folder, so lying there is not enough.
    private static IEnumerable<Fact> OfPlugin(PluginEntry plugin)
    {
        Type model = plugin.Model.GetType();
        string name = plugin.Model.Name,
            code = Hash(PluginCode.Files(model.Assembly));
        return plugin.IsBundled && model.FullName!.StartsWith("ExAnte.Plugins.", StringComparison.Ordinal)
            ?
            [
                new(Fact.Plugin, name, "bundled"),
                new(Fact.Release, name, plugin.Version),
                new(Fact.Build, name, $"{Hash([typeof(Fingerprint).Assembly.Location])} {code}"),
            ]
            : [new(Fact.Plugin, name, code)];
    }

    private static string Text(double number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(text)));

    private static string Hash(IEnumerable<string> paths) =>
        string.Join(
            ' ',
            paths.Select(path =>
            {
                if (new FileInfo(FileIdentity.RealPath(path)) is not { Exists: true, Length: > 0 })
                    throw new InputException(
                        $"{path} is not an ordinary file, so a ledger could not tell if it changed. Save it to a file first."
                    );
                using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
                return Convert.ToHexStringLower(SHA256.HashData(stream));
            })
        );
}
