using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Selling;
using ExAnte.Files.Input;
using ExAnte.Files.Writing;

namespace ExAnte.Sales.Ledgers.Fingerprints;

/// <summary>What a sale depends on. Paths and threads are no part of it, so a sale can move to another folder or machine.</summary>
internal static class Fingerprint
{
    public const string MarketFile = "the market file";

    /// <summary>Takes the market file first among the inputs, and then its tables.</summary>
    public static List<LedgerFact> Of(Plan plan, IReadOnlyList<string> inputs, IEnumerable<PluginEntry> plugins)
    {
        HashSet<string> models = [.. plan.Market.Groups.Select(group => group.Entry.Model)];
        return
        [
            new(LedgerFact.Program, "exante", Hash([typeof(Plan).Assembly.Location, typeof(Fingerprint).Assembly.Location])),
            new(LedgerFact.File, MarketFile, Hash([inputs[0]])),
            .. inputs
                .Skip(1)
                .GroupBy(Path.GetFileName)
                .Select(tables => new LedgerFact(LedgerFact.File, $"the table {tables.Key}", Hash(tables))),
            .. plugins.Where(plugin => models.Contains(plugin.Model.Name)).SelectMany(OfPlugin),
            .. OfOptions(plan),
            new(LedgerFact.Figure, "the bound", Text(plan.Bound)),
            new(LedgerFact.Figure, "the guarantee", Text(plan.Guarantee)),
            .. plan.LedgerFigures.Select(figure => new LedgerFact(LedgerFact.Figure, figure.Name, Text(figure.Value))),
            .. plan is SequentialPlan sequential ? OfPolicy(sequential.Policy) : [],
            .. plan is SealedPlan auction ? [new(LedgerFact.Rule, "the auction's rule", Hash(RuleOf(auction)))] : Array.Empty<LedgerFact>(),
        ];
    }

    public static string RuleOf(SealedPlan auction)
    {
        using MemoryStream json = new();
        JsonText.Write(json, indented: false, auction.WriteRule);
        return Encoding.UTF8.GetString(json.ToArray());
    }

    private static LedgerFact[] OfPolicy(ISalePolicy policy) =>
        [
            new(LedgerFact.Plan, "the layout of the stock", string.Join(' ', policy.Layout.Bins.Select(bins => bins.Count))),
            new(LedgerFact.Plan, "the order of service", Hash(string.Join(' ', policy.Queue.Select(kind => kind.Index)))),
        ];

    private static IEnumerable<LedgerFact> OfOptions(Plan plan)
    {
        GammaChoice gamma = plan.UsesGamma ? plan.Options.Gamma : new(GammaRule.Auto);
        yield return new(LedgerFact.Option, "--composer", plan.Composer.Name);
        yield return new(LedgerFact.Option, "--order", plan.Options.Order.Keyword());
        yield return new(LedgerFact.Option, "--gamma", gamma.Rule == GammaRule.Number ? Text(gamma.Number) : gamma.Rule.Keyword());
    }

    // The bytes of a model that ships with exante change with every release, so across releases the plan's figures stand in for them.
    // Anyone can copy a plugin into the bundled folder, so lying there is not enough.
    private static IEnumerable<LedgerFact> OfPlugin(PluginEntry plugin)
    {
        Type model = plugin.Model.GetType();
        string name = plugin.Model.Name,
            code = Hash(PluginCode.Files(model.Assembly));
        return plugin.IsBundled && model.FullName!.StartsWith("ExAnte.Plugins.", StringComparison.Ordinal)
            ?
            [
                new(LedgerFact.Plugin, name, "bundled"),
                new(LedgerFact.Release, name, plugin.Version),
                new(LedgerFact.Build, name, $"{Hash([typeof(Fingerprint).Assembly.Location])} {code}"),
            ]
            : [new(LedgerFact.Plugin, name, code), new(LedgerFact.Native, name, Hash(PluginCode.NativeFiles(model.Assembly)))];
    }

    private static string Text(double number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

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
