using System.Text;
using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Bids;
using ExAnte.Files.Writing;
using ExAnte.Sales.Serving;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Runs;

/// <summary>Synthetic bids, and the ways of selling to try them on.</summary>
internal static class Bidding
{
    /// <summary>A case, a composer and an order: every composer, under each order that it takes, and several units at once.</summary>
    public static TheoryData<string, string, string> Ways =>
        new()
        {
            { "one-item-budgets", "dynamic", "listed" },
            { "one-item-budgets", "pre-rounding", "any" },
            { "additive-advertisers", "pre-rounding", "listed" },
            { "multi-unit", "post-rounding", "listed" },
            { "multi-unit", "post-rounding", "any" },
            { "mixed-models", "hybrid", "listed" },
        };

    public static SequentialPlan PlanOf(string name, string composer, string order)
    {
        Market market = TestMarkets.Case(name);
        return new Planner(market, Workers.Single).Plan(
            market.Options with
            {
                Composer = composer,
                Order = Keywords.Parse<ArrivalOrder>(order).Value,
            }
        ).Sequential();
    }

    /// <summary>One bid from each buyer's prior, in the order of service.</summary>
    public static Bid[] Draw(SequentialPlan plan, RandomSource random) =>
        [
            .. plan.Policy.Queue.SelectMany(kind =>
                Enumerable
                    .Range(0, kind.Count)
                    .Select(copy =>
                    {
                        double[] values = new double[kind.Items.Length];
                        kind.Buyer.Values.Draw(random, values);
                        return new Bid(kind.Index, $"{kind.Name}-{copy}", values);
                    })
            ),
        ];

    /// <summary>A sale with no ledger.</summary>
    public static Clerk InMemory(SequentialPlan plan, ulong seed) => new(plan, null, new SaleOpening([], seed), TimeProvider.System);

    /// <summary>Throws where the request is refused.</summary>
    public static Reply Send(this Clerk clerk, SaleRequest request)
    {
        Reply reply = clerk.Commit([request])[0];
        return reply.Cause is { } refusal ? throw refusal : reply;
    }

    public static Answer Serve(this Clerk clerk, Bid bid) => clerk.Send(new BidRequest(bid)).Answer!;

    public static string Line(SequentialPlan plan, Bid bid)
    {
        BuyerKind kind = plan.Market.Kinds[bid.Group];
        return JsonSerializer.Serialize(
            new
            {
                buyer = kind.Name,
                id = bid.Id,
                values = bid.Values.Index().ToDictionary(value => kind.ItemName(value.Index), value => value.Item),
            }
        );
    }

    public static string Json(this Answer answer)
    {
        using MemoryStream bytes = new();
        JsonText.Write(bytes, indented: false, json =>
        {
            json.WriteStartObject();
            json.WriteAnswer(answer);
            json.WriteEndObject();
        });
        return Encoding.UTF8.GetString(bytes.ToArray()).TrimEnd();
    }
}
