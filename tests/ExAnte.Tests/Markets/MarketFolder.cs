using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Markets;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Markets;

/// <summary>A folder to write a market and its tables in, which keeps the warnings of reading them.</summary>
internal sealed class MarketFolder : IDisposable
{
    public TempFolder Files { get; } = new();

    public List<string> Warnings { get; } = [];

    public static string OneBuyer(string prior) =>
        $"items: {{seat: 1}}\nbuyers:\n  - name: fans\n    model: unit-demand\n    values:\n      seat: {prior}\n";

    public static IPrior PriorOf(BuyerGroup group, int item = 0) => ((IndependentValues)group.Buyer.Values).Priors[item];

    /// <summary>The message of a refusal with exit code 2.</summary>
    public static string Refusal(Action read)
    {
        RefusalException refusal = Assert.ThrowsAny<RefusalException>(read);
        Assert.Equal(FailureKind.BadInput, refusal.Kind);
        return refusal.Message;
    }

    public Market Read(string yaml, int threads = 1, IReadOnlyList<IBuyerModel>? models = null) =>
        MarketReader.ReadText(yaml, "market.yaml", Files.Root, models ?? TestModels.All, new Workers(threads), Warnings.Add).Market;

    public Market ReadFile(byte[] bytes) =>
        MarketReader.Read(Files.Write("market.yaml", bytes), TestModels.All, Workers.Single, Warnings.Add).Market;

    public IPrior Prior(string prior) => PriorOf(Read(OneBuyer(prior)).Groups[0]);

    public IPrior Data(string table, string keys = "column: bid") => Data(System.Text.Encoding.UTF8.GetBytes(table), keys);

    public IPrior Data(byte[] table, string keys = "column: bid")
    {
        Files.Write("table", table);
        return Prior($"{{data: {{file: table, {keys}}}}}");
    }

    public void AssertWarned(string part) => Assert.Contains(part, string.Join('\n', Warnings), StringComparison.Ordinal);

    public void Dispose() => Files.Dispose();
}
