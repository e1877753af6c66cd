using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Service;

[Trait("Speed", "Slow")]
public sealed class ServeCommandTests
{
    [Theory]
    [InlineData(Store.Sqlite)]
    [InlineData(Store.Postgres)]
    public async Task Serve_follows_what_run_sells_and_stops_selling_when_the_plan_is_amended_elsewhere(Store store)
    {
        const string Bid = """{"id": "by-run", "buyer": "fan", "values": {"seat": 100}}""";
        using TestSale sale = new(store, TestSale.Seats(1));
        using ServiceProcess old = new(sale, "--quote-seconds", "3600");
        HttpAnswer quote = await old.Client.Quote();

        // Quotes write nothing, so only the host's own watch on the ledger can bring the news.
        Exante.Run(["run", sale.MarketPath, "--bids", "-", .. sale.LedgerFlags], Bid + "\n").Exits(0);
        await ServiceClient.Until(async () => (await old.Client.Quote()).Prices.Count == 0);
        (await old.Client.Lookup("by-run")).Is(200, "confirmed");

        sale.Rewrite(TestSale.Seats(5));
        string[] onSamePort = ["serve", sale.MarketPath, .. sale.LedgerFlags, "--amend", "--urls", old.Url.AbsoluteUri];
        Assert.Contains("Cannot listen", Exante.Run(onSamePort).Exits(2).Stderr);
        Assert.Equal((1, 0, 0), await old.Client.Stock());

        using ServiceProcess amended = new(sale, "--amend");
        Assert.Equal((1, 0, 4), await amended.Client.Stock());
        await ServiceClient.Until(async () => (await old.Client.Get("/healthz")).Status == 503);
        Assert.Contains("amended", (await old.Client.Quote()).Is(503, "closed")["detail"]);
        (await old.Client.Order("a", quote["quote"])).Is(503, "closed");
        Assert.Contains("amended", (await old.Client.Get("/")).Is(200).Body);
        Assert.Equal(quote.Prices["seat"], (await amended.Client.Order("a", quote["quote"])).Is(201).Payment);

        Outcome outcome = old.Stop();
        Assert.Contains("amended", outcome.Stderr);
        Assert.Contains("each buyer decides before the next sale", outcome.Stderr);
        Assert.Contains("counts every order as paid", outcome.Stderr);
    }

    [Theory]
    [InlineData("--ledger")]
    [InlineData("localhost or an IP address", "--ledger", "sale.db", "--urls", "http://shop.example:5080")]
    [InlineData("--certificate", "--ledger", "sale.db", "--urls", "https://127.0.0.1:0")]
    [InlineData("Cannot read the certificate", "--ledger", "sale.db", "--urls", "https://127.0.0.1:0", "--certificate", "market.yaml")]
    public void What_cannot_be_served_is_refused_before_a_ledger_is_made(string told, params string[] flags)
    {
        using TempFolder folder = new();
        folder.Write("market.yaml", TestSale.Seats(5));

        Outcome outcome = Exante.Run(["serve", "market.yaml", .. flags], env: ServiceProcess.Tokens("", ""), folder: folder.Root).Exits(2);

        Assert.Contains(told, outcome.Stderr);
        Assert.Equal(["market.yaml"], folder.Files());
    }

    [Fact]
    public async Task It_serves_https_with_a_certificate_from_PEM_files()
    {
        using ECDsa key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        CertificateRequest request = new("CN=localhost", key, HashAlgorithmName.SHA256);
        using X509Certificate2 certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using TempFolder folder = new();
        using TestSale sale = new(Store.Sqlite, TestSale.Seats(5));
        string[] files =
        [
            "--certificate",
            folder.Write("certificate.pem", certificate.ExportCertificatePem()),
            "--key",
            folder.Write("key.pem", key.ExportPkcs8PrivateKeyPem()),
        ];
        using ServiceProcess service = new(sale, ["--urls", "https://127.0.0.1:0", .. files]);
        using HttpClientHandler handler = new() { UseProxy = false };
        handler.ServerCertificateCustomValidationCallback = (_, shown, _, _) => certificate.Equals(shown);
        using HttpClient http = new(handler);

        using HttpRequestMessage head = new(HttpMethod.Head, new Uri(service.Url, "/healthz"));
        using HttpResponseMessage health = await http.SendAsync(head, TestContext.Current.CancellationToken);

        Assert.Equal(("https", HttpStatusCode.OK), (service.Url.Scheme, health.StatusCode));
    }

    [Fact]
    public void Other_commands_load_neither_the_web_server_nor_the_database_driver()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The loaded files are read from /proc.");
        using TestSale sale = new(Store.Sqlite, TestSale.Seats(5));
        using RunningProcess run = Exante.Start(["run", sale.MarketPath, "--bids", "-", .. sale.LedgerFlags]);
        run.WriteLine("""{"id": "a", "buyer": "fan", "values": {"seat": 100}}""");
        Assert.NotNull(run.ReadLine());

        string loaded = File.ReadAllText($"/proc/{run.Id}/maps");

        Assert.Contains("ExAnte.Sales.dll", loaded);
        Assert.All(["ExAnte.Service.dll", "Microsoft.AspNetCore", "Npgsql.dll"], name => Assert.DoesNotContain(name, loaded));
    }
}
