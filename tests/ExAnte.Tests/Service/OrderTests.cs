using System.Text.Json;

namespace ExAnte.Tests.Service;

public sealed class SqliteOrderTests() : OrderTests(Store.Sqlite);

public sealed class PostgresOrderTests() : OrderTests(Store.Postgres);

/// <summary>What a shop may rely on, whichever store keeps the ledger.</summary>
public abstract class OrderTests(Store store)
{
    private const string Hotel = """
        items: {fri: 40, sat: 40}
        products: {weekend: [fri, sat]}
        price-step: 1
        buyers:
          - name: fan
            arrivals: 4
            model: unit-demand
            values: {sat: {uniform: {min: 0, max: 100}}, weekend: {uniform: {min: 0, max: 200}}}
        """;

    [Fact]
    public async Task A_quote_writes_nothing_and_is_honoured_once()
    {
        await using HostedSale host = await Serve(TestSale.Seats(50));
        HttpAnswer quote = (await host.Client.Quote()).Is(200);

        // With seats to spare the best price is the monopoly price, half of the top value.
        Assert.Equal(50, quote.Prices["seat"]);
        Assert.Equal(host.Clock.GetUtcNow().AddSeconds(60), quote.Json.GetProperty("expires").GetDateTimeOffset());
        Assert.Equal(0, await host.Client.Metric("exante_commits_total"));

        HttpAnswer order = (await host.Client.Order("a", quote["quote"])).Is(201, "confirmed");
        Assert.Equal((50, """{"seat":1}"""), (order.Payment, order["items"]));
        (await host.Client.Order("b", quote["quote"])).Is(409, "quote-used");
        (await host.Client.Lookup("b")).Is(404, "unknown-id");
        Assert.Equal((1, 0, 49), await host.Client.Stock());

        (await host.Client.Cancel("a")).Is(200, "cancelled");
        (await host.Client.Order("b", quote["quote"])).Is(409, "quote-used");
    }

    [Fact]
    public async Task A_repeat_gets_the_same_order_even_after_its_quote_has_expired()
    {
        await using HostedSale host = await Serve(TestSale.Seats(50));
        string quote = (await host.Client.Quote())["quote"],
            unused = (await host.Client.Quote())["quote"];
        HttpAnswer first = (await host.Client.Order(@"é\0 1", quote)).Is(201);
        (await host.Client.Order(@"é\0 1", unused)).Is(409, "id-conflict");
        (await host.Client.Order(@"é\0 1", quote, hold: 5)).Is(409, "id-conflict");

        host.Clock.Advance(TimeSpan.FromSeconds(61));
        await host.Restart();

        Assert.Equal(first.Body, (await host.Client.Order(@"é\0 1", quote)).Is(200).Body);
        (await host.Client.Order("late", unused)).Is(410, "quote-expired");
        Assert.Equal((1, 0, 49), await host.Client.Stock());
    }

    [Fact]
    public async Task A_quote_keeps_its_price_across_a_restart_and_other_sales_while_the_stock_lasts()
    {
        await using HostedSale host = await Serve(TestSale.Seats(2));
        HttpAnswer early = await host.Client.Quote();
        (await host.Client.Buy("other")).Is(201);
        await host.Restart();
        HttpAnswer late = await host.Client.Quote();

        Assert.True(late.Prices["seat"] > early.Prices["seat"]);
        Assert.Equal(early.Prices["seat"], (await host.Client.Order("early", early["quote"])).Is(201).Payment);
        (await host.Client.Order("late", late["quote"])).Is(409, "sold-out");
        Assert.Empty((await host.Client.Quote()).Is(200).Prices);

        await host.Client.Cancel("other");
        Assert.Equal(late.Prices["seat"], (await host.Client.Order("late", late["quote"])).Is(201).Payment);
    }

    [Fact]
    public async Task A_hold_ends_once_also_when_the_service_is_down_at_the_time()
    {
        await using HostedSale host = await Serve(TestSale.Seats(50));
        foreach (string id in (string[])["paid", "dropped", "forgotten"])
            (await host.Client.Buy(id, hold: 300)).Is(201, "held");
        Assert.Equal(((0, 3, 47), 0), (await host.Client.Stock(), await host.Client.Revenue()));
        for (int repeat = 0; repeat < 2; repeat++)
        {
            (await host.Client.Confirm("paid")).Is(200, "confirmed");
            (await host.Client.Cancel("dropped")).Is(200, "cancelled");
        }

        await host.Restart(downFor: TimeSpan.FromSeconds(301));

        (await host.Client.Lookup("paid")).Is(200, "confirmed");
        (await host.Client.Confirm("dropped")).Is(409, "not-held");
        (await host.Client.Confirm("forgotten")).Is(409, "not-held");
        (await host.Client.Cancel("forgotten")).Is(200, "expired");
        (await host.Client.Confirm("unheard-of")).Is(404, "unknown-id");
        (await host.Client.Cancel("unheard-of")).Is(404, "unknown-id");
        Assert.Equal(((1, 0, 49), 50), (await host.Client.Stock(), await host.Client.Revenue()));
    }

    [Fact]
    public async Task An_expired_hold_is_offered_again_with_no_request_to_prompt_it()
    {
        await using HostedSale host = await Serve(TestSale.Seats(1));
        (await host.Client.Buy("a", hold: 10)).Is(201, "held");
        Assert.Empty((await host.Client.Quote()).Prices);

        host.Clock.Advance(TimeSpan.FromSeconds(11));

        await ServiceClient.Until(async () => (await host.Client.Quote()).Prices.Count == 1);
        (await host.Client.Lookup("a")).Is(200, "expired");
    }

    [Fact]
    public async Task A_product_takes_all_its_units_and_she_may_take_only_what_her_model_allows()
    {
        await using HostedSale host = await Serve($"{TestSale.OpenSeason}\n{Hotel}");
        HttpAnswer quote = await host.Client.Quote();
        foreach (string[] take in (string[][])[["fri"], ["sat", "sat"], ["sat", "weekend"], ["sunday"]])
            (await host.Client.Order("a", quote["quote"], take: take)).Is(400, "bad-request");

        Assert.Equal(quote.Prices["weekend"], (await host.Client.Order("a", quote["quote"], take: ["weekend"])).Is(201).Payment);
        Assert.Equal(((1, 0, 39), (1, 0, 39)), (await host.Client.Stock(0), await host.Client.Stock(1)));
    }

    [Fact]
    public async Task A_changed_quote_and_another_sales_quote_are_refused()
    {
        await using HostedSale host = await Serve(TestSale.Seats(50));
        await using HostedSale other = await Serve(TestSale.Seats(50));
        string quote = (await host.Client.Quote())["quote"];
        IEnumerable<string> changed = quote.Select((letter, at) => quote[..at] + (letter == 'A' ? 'B' : 'A') + quote[(at + 1)..]);

        foreach (string wrong in (string[])[.. changed, "", ".", quote[..^1], quote + "=", (await other.Client.Quote())["quote"]])
            (await host.Client.Order("a", wrong)).Is(400, "bad-quote");
        (await host.Client.Order("a", quote)).Is(201);
    }

    [Fact]
    public async Task Bids_share_the_stock_and_the_ids_with_orders()
    {
        const string Bid = """{"buyer": "fan", "values": {"seat": 70}}""";
        await using HostedSale host = await Serve(TestSale.Seats(50));
        HttpAnswer won = (await host.Client.Put("/v1/bids/won", Bid)).Is(201);
        HttpAnswer lost = (await host.Client.Put("/v1/bids/lost", Bid.Replace("70", "49"))).Is(201);

        Assert.Equal((50, 0), (won.Payment, lost.Payment));
        Assert.Equal(won.Body, (await host.Client.Put("/v1/bids/won", Bid)).Is(200).Body);
        (await host.Client.Put("/v1/bids/won", Bid.Replace("70", "71"))).Is(409, "id-conflict");
        (await host.Client.Buy("won")).Is(409, "id-conflict");
        Assert.Equal((1, 0, 49), await host.Client.Stock());
        (await host.Client.Cancel("won")).Is(200, "cancelled");
        Assert.Equal((0, 0, 50), await host.Client.Stock());
    }

    [Fact]
    public async Task A_market_without_dates_takes_bids_but_gives_no_quotes()
    {
        const string Listed = """
            items: {seat: 2}
            buyers: [{name: fan, count: 2, model: unit-demand, values: {seat: {uniform: {min: 0, max: 100}}}}]
            """;
        await using HostedSale host = await Serve(Listed);
        (await host.Client.Quote()).Is(409, "no-quotes");
        string bid = JsonSerializer.Serialize(new { buyer = "fan", values = new { seat = 90 } });

        Assert.Equal(50, (await host.Client.Put("/v1/bids/1", bid)).Is(201).Payment, tolerance: 0.5);
        Assert.Contains("Prices now", (await host.Client.Get("/")).Is(200).Body);
        (await host.Client.Put("/v1/bids/2", bid)).Is(201);
        (await host.Client.Put("/v1/bids/3", bid)).Is(409, "out-of-turn");
        (await host.Client.Get("/")).Is(200);
    }

    [Fact]
    public async Task After_the_season_there_are_no_quotes_but_orders_can_be_cancelled()
    {
        await using HostedSale host = await Serve(TestSale.Seats(50));
        (await host.Client.Buy("a")).Is(201);

        host.Clock.Advance(TimeSpan.FromDays(40));

        (await host.Client.Quote()).Is(409, "out-of-season");
        (await host.Client.Cancel("a")).Is(200, "cancelled");
        Assert.Contains("The season has ended", (await host.Client.Get("/")).Is(200).Body);
    }

    private Task<HostedSale> Serve(string market) => HostedSale.Start(store, market);
}
