using System.Text;
using System.Text.Json;
using ExAnte.Files.Input;
using ExAnte.Service.Http;

namespace ExAnte.Tests.Service;

/// <summary>Who may call the service, and what it makes of requests that are wrong.</summary>
public sealed class GuardTests
{
    private const string Shop = ServiceProcess.ShopToken,
        Admin = ServiceProcess.AdminToken;

    [Fact]
    public async Task Every_route_is_documented_and_asks_for_the_token_that_the_document_names()
    {
        await using HostedSale host = await HostedSale.Start(Store.Sqlite, TestSale.Seats(5), new AccessTokens(Shop, Admin, Assert.Fail));
        using ServiceClient stranger = new(host.Url),
            mistaken = new(host.Url, Admin[..^1]),
            shop = new(host.Url, Shop),
            admin = new(host.Url, Admin);
        Assert.Equal(OpenApiDocument.Operations.Select(known => $"{known.Method} {known.Pattern}").Order(), host.Routes.Order());

        foreach (var (method, pattern, operation) in OpenApiDocument.Operations)
        {
            JsonElement holder = operation.TryGetProperty("security", out _) ? operation : OpenApiDocument.Root;
            string security = holder.GetProperty("security").ToString();
            async Task<int> Refusal(ServiceClient client) =>
                (await client.Send(method, pattern.Replace("{id}", "a"))).Status switch
                {
                    401 => 401,
                    403 => 403,
                    _ => 0,
                };
            bool isOpen = security == "[]";
            Assert.Equal(
                (pattern, isOpen ? 0 : 401, isOpen ? 0 : 401, isOpen || security.Contains("shopToken") ? 0 : 403, 0),
                (pattern, await Refusal(stranger), await Refusal(mistaken), await Refusal(shop), await Refusal(admin))
            );
        }

        // A browser can send only a password, and would send it again unasked, so it opens the dashboard alone.
        (string, string) password = ("Authorization", $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"anyone:{Admin}"))}");
        (await stranger.Get("/", password)).Is(200);
        (await stranger.Send("POST", "/v1/orders/a/cancel", null, password)).Is(401, "unauthorized");
        (await shop.Get("/v1/quote?buyer=fan", ("Host", "shop.example"), ("Origin", "https://shop.example"))).Is(200);
    }

    [Fact]
    public async Task Without_tokens_it_refuses_a_foreign_host_or_origin()
    {
        await using HostedSale host = await HostedSale.Start(Store.Sqlite, TestSale.Seats(5));

        foreach (var header in ((string, string)[])[("Host", "shop.example"), ("Origin", "https://shop.example"), ("Origin", "null")])
            (await host.Client.Get("/v1/sale", header)).Is(403, "foreign-origin");
        (await host.Client.Get("/v1/sale", ("Host", $"localhost:{host.Url.Port}"))).Is(200);
        (await host.Client.Get("/v1/sale", ("Origin", $"http://{host.Url.Authority}"))).Is(200);
    }

    [Theory]
    [InlineData("http://0.0.0.0:5080", null)]
    [InlineData("http://127.0.0.1:5080;http://*:5081", Admin)]
    [InlineData("http://[::]:5080", Admin)]
    public void An_address_beyond_loopback_needs_both_tokens(string urls, string? admin)
    {
        InputException error = Assert.Throws<InputException>(() => ListenAddress.ParseAll(urls, new AccessTokens(null, admin, _ => { })));

        Assert.Contains("EXANTE_SHOP_TOKEN", error.Message);
        Assert.NotEmpty(ListenAddress.ParseAll(urls, new AccessTokens(Shop, Admin, Assert.Fail)));
    }

    [Fact]
    public async Task A_malformed_request_is_told_what_is_wrong_and_changes_nothing()
    {
        await using HostedSale host = await HostedSale.Start(Store.Sqlite, TestSale.Seats(5));
        ServiceClient client = host.Client;
        string quote = (await client.Quote())["quote"];
        (string Route, string Body, string Told)[] cases =
        [
            ("orders", """{"quote": "Q", "take": ["seat"], "hodl": 5}""", "'hold'"),
            ("orders", """{"quote": "Q", "take": ["seat"], "take": ["seat"]}""", "Duplicate key 'take'"),
            ("orders", """{"quote": "Q", "take": ["seat"], "hold": "5"}""", "'hold' must be a number"),
            ("orders", """{"quote": "Q", "take": ["seat"], "hold": 0}""", "'hold' must be a number"),
            ("orders", """{"quote": "Q", "take": ["seat"], "hold": 1e999}""", "'hold' must be a number"),
            ("orders", """{"quote": "Q", "take": "seat"}""", "'take' must list"),
            ("orders", """{"quote": "Q", "take": []}""", "'take' must list"),
            ("orders", """{"quote": "Q", "take": ["\ud800"]}""", "half of a character"),
            ("orders", """{"take": ["seat"]}""", "'quote' must be"),
            ("orders", """{"quote": "Q", "take": ["seat"]} {}""", "not valid JSON"),
            ("orders", "[]", "one JSON object"),
            ("bids", """{"buyer": "fan", "values": {"seat": 70, "seat": 10}}""", "seat"),
            ("bids", """{"buyer": "fan", "values": {"sofa": 70}}""", "sofa"),
            ("bids", """{"buyer": "fan", "values": {"seat": -1}}""", "-1"),
            ("bids", """{"buyer": "fan", "values": {"seat": 70}, "id": "b"}""", "Unknown key 'id'"),
        ];

        foreach (var (route, body, told) in cases)
        {
            HttpAnswer answer = await client.Put($"/v1/{route}/a", body.Replace("\"Q\"", $"\"{quote}\""));
            Assert.Contains(told, answer.Is(400, "bad-request")["detail"]);
        }

        foreach (string id in (string[])[new('x', 129), "a/b", " a", "a\u202Eb"])
            (await client.Order(id, quote)).Is(400, "bad-request");
        (await client.Send("PUT", "/v1/orders/a", [(byte)'"', 0xFF, (byte)'"'])).Is(400, "bad-request");
        byte[] tooLarge = new byte[RequestParts.MostBodyBytes + 1];
        (await client.Send("PUT", "/v1/orders/a", tooLarge, ("Expect", "100-continue"))).Is(413, "too-large");
        Assert.Contains("'fan'", (await client.Quote("fam")).Is(400)["detail"]);
        (await client.Get("/v1/quote")).Is(400);
        (await client.Get("/v1/quote?buyer=fan&buyer=fan")).Is(400);
        (await client.Get("/v2/quote")).Is(404, "no-route");
        (await client.Send("DELETE", "/v1/orders/a")).Is(405, "no-route");

        Assert.Equal((0, 0, 5), await client.Stock());
        (await client.Order(new string('x', 128), quote)).Is(201);
    }
}
