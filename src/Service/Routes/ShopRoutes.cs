using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Files.Bids;
using ExAnte.Files.Writing;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Serving;
using ExAnte.Service.Desk;
using ExAnte.Service.Http;
using ExAnte.Service.Quotes;
using Microsoft.AspNetCore.Http;

namespace ExAnte.Service.Routes;

/// <summary>Quotes, orders and bids.</summary>
internal sealed class ShopRoutes(SaleDesk desk, Quoter quoter, QuoteSigner signer, BidLineReader bids, TimeProvider clock)
{
    private const double ShortestHoldSeconds = 0.001,
        LongestHoldSeconds = 30 * 24 * 3600;

    private static readonly string[] OrderKeys = ["quote", "take", "hold"],
        BidKeys = ["buyer", "values", "time"];

    private static readonly HttpProblem Forged = new(400, "bad-quote", "This sale did not give that quote. Send it exactly as it came.");

    private readonly Lock _readingBid = new();

    public Task GetQuote(HttpContext http)
    {
        IQueryCollection query = http.Request.Query;
        if (query.Count != 1 || query["buyer"] is not [string buyer])
            throw HttpProblemException.BadRequest("Name one buyer and nothing else, as in /v1/quote?buyer=NAME.");
        var (quote, kind, offer) = quoter.Make(buyer, clock.GetUtcNow(), desk.RequireSelling().Left);
        return http.SendJson(StatusCodes.Status200OK, json =>
        {
            json.WriteString("quote"u8, signer.Sign(quote));
            json.WriteString("expires"u8, quote.Expires.UtcDateTime);
            json.WriteStartObject("offer"u8);
            json.WriteTerms(kind, offer, gamma: null);
            json.WriteEndObject();
        });
    }

    public async Task PutOrder(HttpContext http)
    {
        string id = http.Id();
        JsonElement body = await http.ReadObject(OrderKeys);
        Reply reply = await desk.Submit(new OrderRequest(id, QuoteIn(body), TakeIn(body), HoldIn(body)));
        await http.SendJson(StatusOfPut(reply), json => json.WriteOrder(reply.Order!));
    }

    public Task GetOrder(HttpContext http) => SendOrder(http, new LookupRequest(http.Id()));

    public Task Confirm(HttpContext http) => SendOrder(http, new ConfirmRequest(http.Id()));

    public Task Cancel(HttpContext http) => SendOrder(http, new CancelRequest(http.Id()));

    public async Task PutBid(HttpContext http)
    {
        string id = http.Id();
        JsonElement body = await http.ReadObject(BidKeys);
        BidLine line;
        lock (_readingBid)
            line = bids.Parse(body.GetRawText(), id);
        Reply reply = await desk.Submit(new BidRequest(line.Bid ?? throw HttpProblemException.BadRequest(line.Error!)));
        await http.SendJson(StatusOfPut(reply), json => json.WriteAnswer(reply.Answer!));
    }

    private static int StatusOfPut(Reply reply) => reply.IsRepeat ? StatusCodes.Status200OK : StatusCodes.Status201Created;

    private static string[] TakeIn(JsonElement body)
    {
        bool isList = body.TryGetProperty("take", out JsonElement take) && take.ValueKind == JsonValueKind.Array;
        if (!isList || take.GetArrayLength() == 0 || take.EnumerateArray().Any(name => name.ValueKind != JsonValueKind.String))
            throw HttpProblemException.BadRequest("'take' must list one name or more from the quote's offer, as in [\"seat\"].");
        return [.. take.EnumerateArray().Select(name => name.GetString()!)];
    }

    private static TimeSpan? HoldIn(JsonElement body)
    {
        if (!body.TryGetProperty("hold", out JsonElement hold) || hold.ValueKind == JsonValueKind.Null)
            return null;
        double seconds = hold.ValueKind == JsonValueKind.Number ? hold.GetDouble() : double.NaN;
        if (seconds is >= ShortestHoldSeconds and <= LongestHoldSeconds)
            return TimeSpan.FromSeconds(seconds);
        throw HttpProblemException.BadRequest(
            $"'hold' must be a number of seconds from {ShortestHoldSeconds} to {LongestHoldSeconds}, "
                + $"but this is {Phrases.OneLine(hold.GetRawText())}. Leave it out to confirm at once."
        );
    }

    private Quotation QuoteIn(JsonElement body)
    {
        if (!body.TryGetProperty("quote", out JsonElement quote) || quote.ValueKind != JsonValueKind.String)
            throw HttpProblemException.BadRequest("'quote' must be the string that /v1/quote gave.");
        return signer.Verify(quote.GetString()!) ?? throw new HttpProblemException(Forged);
    }

    private async Task SendOrder(HttpContext http, SaleRequest request)
    {
        await http.ReadObject(keys: []);
        Reply reply = await desk.Submit(request);
        await http.SendJson(StatusCodes.Status200OK, json => json.WriteOrder(reply.Order!));
    }
}
