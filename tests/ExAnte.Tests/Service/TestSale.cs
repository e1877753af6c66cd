using System.Text.Json;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Service;

public enum Store
{
    Sqlite,
    Postgres,
}

/// <summary>A market file and an empty ledger for it, in either store.</summary>
internal sealed class TestSale : IDisposable
{
    private readonly TempFolder _folder;

    public TestSale(Store store, string market, PostgresCluster? cluster = null)
    {
        string? url = store == Store.Postgres ? (cluster ?? SharedPostgres.Cluster).Url : null;
        _folder = new TempFolder();
        Ledger = url ?? _folder.PathOf("sale.db");
        Name = url is null ? null : $"sale-{Guid.NewGuid():N}";
        MarketPath = _folder.Write("market.yaml", market);
    }

    /// <summary>Read once, so that midnight cannot fall between a market and its test.</summary>
    public static DateTimeOffset Today { get; } = DateTime.UtcNow.Date;

    /// <summary>A month that is under way, for a service on the real clock.</summary>
    public static string OpenSeason { get; } = $"season: {{from: {Today.AddDays(-1):yyyy-MM-dd}, to: {Today.AddDays(29):yyyy-MM-dd}}}";

    public string MarketPath { get; }

    public string Ledger { get; }

    /// <summary>The sale's name in PostgreSQL.</summary>
    public string? Name { get; }

    public string[] LedgerFlags => ["--ledger", Ledger, .. SaleFlags];

    private string[] SaleFlags => Name is null ? [] : ["--sale", Name];

    /// <summary>Fans value a seat evenly from 0 to 100. So few come that one is always offered, at 50 while there are plenty.</summary>
    public static string Seats(int seats) =>
        $$"""
        {{OpenSeason}}
        price-step: 1
        items: {seat: {{seats}}}
        buyers:
          - {name: fan, arrivals: 8, model: unit-demand, values: {seat: {uniform: {min: 0, max: 100} } } }
        """;

    public void Rewrite(string market) => File.WriteAllText(MarketPath, market);

    /// <summary>What <c>exante ledger</c> finds.</summary>
    public JsonElement Audit() => Exante.Run(["ledger", Ledger, .. SaleFlags, "--json"]).Exits(0).Json();

    public void Dispose() => _folder.Dispose();
}
