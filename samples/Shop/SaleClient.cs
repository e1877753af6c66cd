using System.Net;

namespace Shop;

internal sealed record ItemPrice(string Item, decimal Price);

internal sealed record Offer(ItemPrice[] Prices);

internal sealed record QuoteAnswer(string Quote, Offer Offer);

internal sealed record Order(string Id, string Status, Dictionary<string, int> Items, decimal Payment);

internal sealed record Problem(string Code, string Detail);

internal sealed class RefusedException(Problem problem) : Exception(problem.Detail);

/// <summary>All that a shop needs to know of the service.</summary>
internal sealed class SaleClient(HttpClient http)
{
    private const int Attempts = 4;

    public Task<QuoteAnswer> Quote(string buyer) => Send<QuoteAnswer>(HttpMethod.Get, $"v1/quote?buyer={Uri.EscapeDataString(buyer)}");

    public Task<Order> Hold(Guid id, string quote, string item, int seconds) =>
        Send<Order>(HttpMethod.Put, $"v1/orders/{id}", new { quote, take = new[] { item }, hold = seconds });

    public Task<Order> Confirm(Guid id) => Send<Order>(HttpMethod.Post, $"v1/orders/{id}/confirm");

    public Task<Order> Cancel(Guid id) => Send<Order>(HttpMethod.Post, $"v1/orders/{id}/cancel");

    /// <summary>Every request is safe to repeat, since the shop chose the order's id.</summary>
    private async Task<T> Send<T>(HttpMethod method, string path, object? body = null)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                using HttpRequestMessage request = new(method, path) { Content = body is null ? null : JsonContent.Create(body) };
                using HttpResponseMessage response = await http.SendAsync(request);
                if (response.IsSuccessStatusCode)
                    return (await response.Content.ReadFromJsonAsync<T>())!;
                if (response.StatusCode != HttpStatusCode.ServiceUnavailable || attempt == Attempts)
                    throw new RefusedException((await response.Content.ReadFromJsonAsync<Problem>())!);
            }
            catch (HttpRequestException) when (attempt < Attempts)
            {
                // The service may be restarting.
            }

            await Task.Delay(TimeSpan.FromSeconds(1));
        }
    }
}
