using System.Net.Http.Headers;
using System.Text.Json;

namespace ExAnte.Tests.Service;

/// <summary>What the service answered.</summary>
internal sealed record HttpAnswer(int Status, string? ContentType, HttpResponseHeaders Headers, string Body)
{
    public JsonElement Json => JsonElement.Parse(Body);

    public string this[string field] => Json.GetProperty(field).ToString();

    /// <summary>A quote's price for each name.</summary>
    public Dictionary<string, double> Prices =>
        Json.GetProperty("offer")
            .GetProperty("prices")
            .EnumerateArray()
            .ToDictionary(offer => offer.GetProperty("item").GetString()!, offer => offer.GetProperty("price").GetDouble());

    public double Payment => Json.GetProperty("payment").GetDouble();

    /// <summary>Asserts the HTTP status, and an order's status or a problem's code.</summary>
    public HttpAnswer Is(int status, string? word = null)
    {
        Assert.True(Status == status, $"Status {Status}, not {status}: {Body}");
        if (word is not null)
            Assert.Equal(word, this[status < 400 ? "status" : "code"]);
        return this;
    }
}
