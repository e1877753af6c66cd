using System.Text.Json;

namespace ExAnte.Tests.Service;

/// <summary>Seeded requests to real processes, each of whose answers a plain model predicts. An amendment comes half way.</summary>
[Trait("Speed", "Slow")]
public sealed class ServiceModelTests
{
    private const double Brief = 0.001,
        Long = 3600;

    private readonly RandomSource _random = new(17);
    private readonly List<Quote> _quotes = [];
    private readonly Dictionary<string, Order> _orders = [];
    private readonly HashSet<string> _outcomes = [];
    private int _supply;

    [Theory]
    [InlineData(Store.Sqlite, 1)]
    [InlineData(Store.Postgres, 2)]
    public async Task Random_requests_get_the_answers_of_a_plain_model(Store store, int hosts)
    {
        using TestSale sale = new(store, "");
        foreach (int supply in (int[])[4, 9])
        {
            sale.Rewrite(TestSale.Seats(supply));
            string[] flags = ["--quote-seconds", $"{Long}", .. _supply == 0 ? [] : (string[])["--amend"]];
            _supply = supply;
            using ServiceProcess first = new(sale, flags);
            using ServiceProcess? second = hosts == 2 ? new(sale, flags) : null;
            ServiceClient[] clients = [first.Client, (second ?? first).Client];
            for (int step = 0; step < 250; step++)
                await Step(clients[_random.NextIndex(2)], $"order-{_random.NextIndex(_orders.Count + 8)}");
        }

        string[] all = ["confirmed", "held", "cancelled", "expired", "id-conflict", "quote-used", "sold-out", "not-held", "unknown-id"];
        Assert.Equal(all.Order(), _outcomes.Order());
        JsonElement ledger = sale.Audit();
        Assert.Equal(Revenue(), ledger.GetProperty("revenue").GetDouble());
        Assert.Equal(Left(), ledger.GetProperty("items")[0].GetProperty("left").GetInt32());
    }

    private int Count(string status) => _orders.Values.Count(order => order.Status == status);

    private int Left() => _supply - Count("confirmed") - Count("held");

    private double Revenue() => _orders.Values.Where(order => order.Status == "confirmed").Sum(order => order.Quote.Price);

    private void Expect(HttpAnswer answer, int status, string word)
    {
        answer.Is(status, word);
        _outcomes.Add(word);
    }

    private async Task Step(ServiceClient client, string id)
    {
        // Asking for the totals also brings this host up to date with the other.
        Assert.Equal((Count("confirmed"), Count("held"), Left()), await client.Stock());
        Assert.Equal(Revenue(), await client.Revenue());
        Order? order = _orders.GetValueOrDefault(id);
        switch (_random.NextIndex(10))
        {
            case < 3:
                await AskPrice(client);
                break;
            case < 7 when _quotes.Count > 0:
                Quote recent = _quotes[^(1 + _random.NextIndex(Math.Min(4, _quotes.Count)))];
                bool repeats = order is not null && _random.Chance(0.5);
                double? hold = ((double?[])[null, Brief, Long])[_random.NextIndex(3)];
                if (repeats)
                    await Place(client, id, order.Quote, order.Hold);
                else
                    await Place(client, _random.Chance(0.3) ? id : $"order-{_orders.Count}", recent, hold);
                break;
            case 7:
                await Confirm(client, id, order);
                break;
            default:
                if (order is { Status: "held" or "confirmed" })
                    order.Status = "cancelled";
                Expect(await client.Cancel(id), order is null ? 404 : 200, order?.Status ?? "unknown-id");
                break;
        }
    }

    private async Task AskPrice(ServiceClient client)
    {
        HttpAnswer quote = (await client.Quote()).Is(200);
        Assert.Equal(Math.Min(1, Left()), quote.Prices.Count);
        if (Left() > 0)
            _quotes.Add(new Quote(quote["quote"], quote.Prices["seat"]));
    }

    private async Task Place(ServiceClient client, string id, Quote quote, double? hold)
    {
        HttpAnswer answer = await client.Order(id, quote.Text, hold);
        if (_orders.TryGetValue(id, out Order? known))
        {
            bool isRepeat = known.Quote == quote && known.Hold == hold;
            Expect(answer, isRepeat ? 200 : 409, isRepeat ? known.Status : "id-conflict");
        }
        else if (_orders.Values.Any(order => order.Quote == quote))
        {
            Expect(answer, 409, "quote-used");
        }
        else if (Left() == 0)
        {
            Expect(answer, 409, "sold-out");
        }
        else
        {
            _orders[id] = new Order(quote, hold) { Status = hold is null ? "confirmed" : "held" };
            Expect(answer, 201, _orders[id].Status);
            Assert.Equal(quote.Price, answer.Payment);
            if (hold == Brief)
                await Expire(_orders[id], answer.Json.GetProperty("heldUntil").GetDateTimeOffset());
        }
    }

    private static async Task Expire(Order order, DateTimeOffset heldUntil)
    {
        await ServiceClient.Until(() => DateTimeOffset.UtcNow > heldUntil.AddMilliseconds(1));
        order.Status = "expired";
    }

    private async Task Confirm(ServiceClient client, string id, Order? order)
    {
        HttpAnswer answer = await client.Confirm(id);
        if (order is null)
        {
            Expect(answer, 404, "unknown-id");
        }
        else if (order.Status is "cancelled" or "expired")
        {
            Expect(answer, 409, "not-held");
        }
        else
        {
            order.Status = "confirmed";
            Expect(answer, 200, order.Status);
        }
    }

    private sealed record Quote(string Text, double Price);

    private sealed record Order(Quote Quote, double? Hold)
    {
        public string Status { get; set; }
    }
}
