using System.Text;
using System.Text.Json;
using ExAnte.Engine.Buyers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Planning;
using ExAnte.Engine.Running;
using ExAnte.Host.Bids;
using ExAnte.Host.Runs;
using ExAnte.Host.Terminal;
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

    public static Plan PlanOf(string name, string composer, string order)
    {
        Market market = TestMarkets.Case(name);
        return new Planner(market, Workers.Single).Plan(
            market.Options with
            {
                Composer = Keywords.Parse<ComposerKind>(composer).Value,
                Order = Keywords.Parse<ArrivalOrder>(order).Value,
            }
        );
    }

    /// <summary>One bid from each buyer's prior, in the order of service.</summary>
    public static Bid[] Draw(Plan plan, RandomSource random) =>
        [
            .. plan.Policy.Queue.SelectMany(member =>
                Enumerable
                    .Range(0, member.Count)
                    .Select(copy =>
                    {
                        double[] values = new double[member.Items.Length];
                        member.Buyer.Values.Draw(random, values);
                        return new Bid(member.Index, $"{member.Name}-{copy}", values);
                    })
            ),
        ];

    public static string Line(Plan plan, Bid bid)
    {
        Member member = plan.Roster.Members[bid.Group];
        return JsonSerializer.Serialize(
            new
            {
                buyer = member.Name,
                id = bid.Id,
                values = bid.Values.Index().ToDictionary(value => member.ItemName(value.Index), value => value.Item),
            }
        );
    }

    public static string Json(this Answer answer)
    {
        using MemoryStream bytes = new();
        JsonOutput.WriteValue(bytes, indented: false, json =>
        {
            json.WriteStartObject();
            json.WriteAnswer(answer);
            json.WriteEndObject();
        });
        return Encoding.UTF8.GetString(bytes.ToArray()).TrimEnd();
    }
}
