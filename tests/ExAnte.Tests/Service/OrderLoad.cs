using System.Collections.Concurrent;

namespace ExAnte.Tests.Service;

/// <summary>Clients that buy until the service fails them, and remember what they were told.</summary>
internal sealed class OrderLoad
{
    private const int Clients = 16,
        MostOrdersEach = 1000;

    private readonly Task _buying;

    public OrderLoad(ServiceClient client, string prefix) =>
        _buying = Task.WhenAll(Enumerable.Range(0, Clients).Select(number => Task.Run(() => Buy(client, $"{prefix}-{number}"))));

    /// <summary>The payment of each order that got a 201.</summary>
    public ConcurrentDictionary<string, double> Answered { get; } = [];

    /// <summary>The quote of each order that was sent and has no known outcome.</summary>
    public ConcurrentDictionary<string, string> InDoubt { get; } = [];

    /// <summary>Interrupts the clients once they are in full flow, and waits until each has been failed.</summary>
    public async Task Interrupt(Action interruption)
    {
        await ServiceClient.Until(() => Answered.Count >= 150 || _buying.IsCompleted);
        interruption();
        await _buying;
    }

    /// <summary>Sends each order that is in doubt again, as a shop would.</summary>
    public async Task Repeat(ServiceClient client)
    {
        foreach (var (id, quote) in InDoubt)
        {
            HttpAnswer order = await client.Order(id, quote);
            Assert.True(order.Status is 200 or 201, order.Body);
            Answered[id] = order.Payment;
        }

        InDoubt.Clear();
    }

    private async Task Buy(ServiceClient client, string prefix)
    {
        try
        {
            for (int number = 0; number < MostOrdersEach; number++)
            {
                string id = $"{prefix}-{number}";
                HttpAnswer quote = await client.Quote();
                if (quote.Status == 503)
                    return;
                InDoubt[id] = quote.Is(200)["quote"];
                HttpAnswer order = await client.Order(id, InDoubt[id]);
                if (order.Status == 503)
                    return;
                Answered[id] = order.Is(201, "confirmed").Payment;
                InDoubt.TryRemove(id, out _);
            }

            Assert.Fail("The client was never interrupted.");
        }
        catch (HttpRequestException)
        {
            // The service has gone.
        }
    }
}
