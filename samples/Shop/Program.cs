// A box office in front of `exante serve samples/Shop/market.yaml --ledger shop.db`. It takes no real payments.
using Shop;
using static System.Net.WebUtility;

const int HoldSeconds = 300;

WebApplication app = WebApplication.CreateSlimBuilder(args).Build();
using HttpClient http = new() { BaseAddress = new Uri(app.Configuration["service"] ?? "http://127.0.0.1:5080") };

// The token stays on the shop's server. A visitor's browser sees only quotes.
if (Environment.GetEnvironmentVariable("EXANTE_SHOP_TOKEN") is { Length: > 0 } token)
    http.DefaultRequestHeaders.Authorization = new("Bearer", token);
SaleClient sale = new(http);

app.MapGet("/", () => Page(ShowPrices));
app.MapPost("/orders/{id}/hold", (Guid id, HttpRequest request) => Page(() => Hold(id, request)));

// A real shop charges the card before it confirms, and refunds if the hold has expired meanwhile.
app.MapPost("/orders/{id}/pay", (Guid id) => Page(async () => Describe(await sale.Confirm(id))));
app.MapPost("/orders/{id}/cancel", (Guid id) => Page(async () => Describe(await sale.Cancel(id))));
app.Run(app.Configuration["urls"] ?? "http://127.0.0.1:5090");

async Task<string> ShowPrices()
{
    QuoteAnswer answer = await sale.Quote("visitor");
    if (answer.Offer.Prices.Length == 0)
        return "<p>Nothing is on sale just now.</p>";

    // The order's id is chosen before she clicks, so a second click buys nothing more.
    IEnumerable<string> buttons = answer.Offer.Prices.Select(offer =>
        $"""<button name="item" value="{HtmlEncode(offer.Item)}">{HtmlEncode(offer.Item)} for {offer.Price:0.00}</button>"""
    );
    return $"""
        <form method="post" action="/orders/{Guid.NewGuid()}/hold">
        <input type="hidden" name="quote" value="{HtmlEncode(answer.Quote)}">{string.Join(' ', buttons)}
        </form>
        """;
}

async Task<string> Hold(Guid id, HttpRequest request)
{
    IFormCollection form = await request.ReadFormAsync();
    return Describe(await sale.Hold(id, form["quote"].ToString(), form["item"].ToString(), HoldSeconds));
}

static string Describe(Order order)
{
    string pay = order.Status == "held" ? $"""<button formaction="/orders/{order.Id}/pay">Pay</button>""" : "";
    string cancel = order.Status is "held" or "confirmed" ? $"""<button formaction="/orders/{order.Id}/cancel">Cancel</button>""" : "";
    string items = HtmlEncode(string.Join(", ", order.Items.Keys));
    return $"""<p>Your order of {items} for {order.Payment:0.00} is {order.Status}.</p><form method="post">{pay} {cancel}</form>""";
}

static async Task<IResult> Page(Func<Task<string>> content)
{
    string body;
    try
    {
        body = await content();
    }
    catch (Exception error) when (error is RefusedException or HttpRequestException)
    {
        body = $"<p>Sorry. {HtmlEncode(error.Message)}</p>";
    }

    return Results.Content(
        $"""<!doctype html><html lang="en"><title>Box office</title><h1>Box office</h1>{body}<p><a href="/">Prices</a></p></html>""",
        "text/html; charset=utf-8"
    );
}
