using System.Collections.Concurrent;
using System.Text.Json;

namespace ExAnte.Tests.Service;

[Trait("Speed", "Slow")]
public sealed class RaceTests
{
    private const int Clients = 32,
        Supply = 75;

    [Theory]
    [InlineData(Store.Sqlite, 1)]
    [InlineData(Store.Postgres, 2)]
    public async Task Clients_that_race_for_the_last_seats_buy_exactly_the_supply(Store store, int hosts)
    {
        using TestSale sale = new(store, TestSale.Seats(Supply));
        using ServiceProcess first = new(sale);
        using ServiceProcess? second = hosts == 2 ? new(sale) : null;
        ServiceClient[] clients = [first.Client, (second ?? first).Client];
        ConcurrentDictionary<string, double> bought = [];
        int refused = 0;

        // All hold a quote before any orders, so the third round has 32 clients for 11 seats. Each orders from the other host.
        for (int round = 0; round < 3; round++)
        {
            HttpAnswer[] quotes = await Task.WhenAll(Enumerable.Range(0, Clients).Select(client => clients[client % 2].Quote()));
            await Task.WhenAll(quotes.Select(async (quote, client) =>
            {
                string id = $"{round}-{client}";
                HttpAnswer order = await clients[(client + 1) % 2].Order(id, quote.Is(200)["quote"]);
                if (order.Status == 201)
                {
                    Assert.Equal(quote.Prices["seat"], order.Payment);
                    bought[id] = order.Payment;
                }
                else
                {
                    order.Is(409, "sold-out");
                    Interlocked.Increment(ref refused);
                }
            }));
        }

        Assert.Equal((Supply, (3 * Clients) - Supply), (bought.Count, refused));
        foreach (ServiceClient client in clients)
        {
            Assert.Equal((Supply, 0, 0), await client.Stock());
            Assert.Equal(bought.Values.Sum(), await client.Revenue());
            Assert.Empty((await client.Quote()).Is(200).Prices);
        }

        JsonElement sales = sale.Audit().GetProperty("sales");
        Assert.Equal(bought.Keys.Order(), sales.EnumerateArray().Select(order => order.GetProperty("id").GetString()).Order());

        // Of 32 copies of a cancellation one counts, and of 32 orders with one quote one is taken, though two seats are left.
        await Task.WhenAll(Enumerable.Range(0, Clients).Select(client => clients[client % 2].Cancel("0-0")));
        (await clients[0].Cancel("0-1")).Is(200, "cancelled");
        string shared = (await clients[0].Quote())["quote"];
        HttpAnswer[] orders = await Task.WhenAll(
            Enumerable.Range(0, Clients).Select(client => clients[client % 2].Order($"s{client}", shared))
        );
        Assert.Single(orders, order => order.Status == 201);
        Assert.All(orders.Where(order => order.Status != 201), order => order.Is(409, "quote-used"));
        Assert.Equal((Supply - 1, 0, 1), await clients[1].Stock());
    }
}
