using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Serving;
using ExAnte.Service.Dashboard;
using ExAnte.Service.Desk;
using ExAnte.Service.Http;
using Microsoft.AspNetCore.Http;

namespace ExAnte.Service.Routes;

/// <summary>Every route, with who may call it. A test holds openapi.json to this table and to the real answers.</summary>
internal static class RouteTable
{
    private static readonly byte[] OpenApi = Embedded.Bytes("openapi.json");

    public static ServiceRoute[] Of(SaleDesk desk, ShopRoutes shop, DashboardPage dashboard, ServiceMetrics metrics) =>
        [
            new("GET", "/v1/quote", Role.Shop, shop.GetQuote),
            new("PUT", "/v1/orders/{id}", Role.Shop, shop.PutOrder),
            new("GET", "/v1/orders/{id}", Role.Shop, shop.GetOrder),
            new("POST", "/v1/orders/{id}/confirm", Role.Shop, shop.Confirm),
            new("POST", "/v1/orders/{id}/cancel", Role.Shop, shop.Cancel),
            new("PUT", "/v1/bids/{id}", Role.Shop, shop.PutBid),
            new("GET", "/v1/sale", Role.Admin, http => SendSale(http, desk)),
            new("GET", "/", Role.Admin, dashboard.Send) { IsPage = true },
            new("GET", "/metrics", Role.Admin, metrics.Send),
            new("GET", "/healthz", Role.Anyone, http => SendHealth(http, desk)),
            new("GET", "/openapi.json", Role.Anyone, http => http.SendBytes(StatusCodes.Status200OK, Replies.JsonType, OpenApi)),
        ];

    private static async Task SendSale(HttpContext http, SaleDesk desk)
    {
        SaleSnapshot sale = await desk.Latest();
        await http.SendJson(StatusCodes.Status200OK, json => json.WriteTotals(sale.Totals));
    }

    private static Task SendHealth(HttpContext http, SaleDesk desk)
    {
        // Anyone may ask, and the reason for closing names the ledger.
        if (desk.Snapshot.WhyClosed is not null)
            return http.SendProblem(ReplyProblems.Closed("its plan is no longer the sale's. Its log and its dashboard say more."));
        desk.RequireSelling();
        return http.SendJson(StatusCodes.Status200OK, json => json.WriteString("status"u8, "ok"u8));
    }
}
