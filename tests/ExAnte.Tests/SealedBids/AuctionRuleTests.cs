using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using static ExAnte.Tests.SealedBids.AuctionMarkets;

namespace ExAnte.Tests.SealedBids;

[Trait("Speed", "Slow")]
public class AuctionRuleTests
{
    private static readonly string TwoByTwo = Alike(2, 2);
    private static readonly Lazy<string> TwoByTwoRule = new(() => Saved(Parse(TwoByTwo).Auction()));

    [Theory]
    [InlineData("additive-budget", 2)]
    [InlineData("unit-demand", 2)]
    [InlineData("budget-single-item", 1)]
    public void The_rule_is_the_same_on_any_number_of_threads_and_after_saving(string model, int items)
    {
        string yaml = Alike(3, items, model);
        SealedPlan alone = Parse(yaml).Auction();
        SealedPlan shared = Parse(yaml).Auction(threads: 3);
        SealedPlan loaded = Parse($"# A comment changes nothing.\n{yaml}").Auction(savedRule: Saved(alone));
        Assert.Equal(Saved(alone), Saved(shared));
        Assert.Equal(alone.Guarantee, shared.Guarantee);
        Assert.Equal(alone.Mean(2_000), loaded.Mean(2_000));
    }

    [Theory]
    [InlineData("i1: 1", "i1: 2", "the item 'i1' differs")]
    [InlineData("count: 2", "count: 3", "the buyer 'b' differs")]
    [InlineData("max: 1", "max: 1.01", "has other values")]
    public void A_rule_for_another_market_is_refused(string from, string to, string reason)
    {
        string other = TwoByTwo.Replace(from, to, StringComparison.Ordinal);
        Assert.Contains(reason, Assert.Throws<BadRuleException>(() => Parse(other).Auction(savedRule: TwoByTwoRule.Value)).Message);
    }

    [Theory]
    [InlineData("weight", "0", "weight")]
    [InlineData("weight", "\"1\"", "not a saved rule")]
    [InlineData("reserves", "{\"i1\": 1}", "do not name the right items")]
    [InlineData("reserves", "null", "not a saved rule")]
    [InlineData("bundleTerms", "[0]", "needs 2 bundleTerms")]
    [InlineData("keep", "[0, 1, 0.5]", "never fall")]
    [InlineData("discount", "1", "not a saved rule")]
    public void A_damaged_rule_is_refused(string key, string json, string reason)
    {
        JsonNode document = JsonNode.Parse(TwoByTwoRule.Value)!;
        JsonNode rule = document["affineRule"]!;
        (key == "keep" ? rule : rule["groups"]![0]!)[key] = JsonNode.Parse(json);
        Assert.Contains(reason, Assert.Throws<BadRuleException>(() => Parse(TwoByTwo).Auction(savedRule: document.ToJsonString())).Message);
    }

    [Theory]
    [InlineData("falsely-additive", "that her values come to")]
    [InlineData("falsely-single", "though TakesOneUnit is true")]
    [InlineData("inconsistent", "would leave her more value less payment")]
    public void A_broken_promise_stops_the_plan(string model, string fault) =>
        Assert.Contains(fault, Assert.ThrowsAny<RefusalException>(() => Parse(Alike(2, 2, model)).Auction()).Message);

    [Fact]
    public void Complements_past_the_limit_are_refused() =>
        Assert.Contains("auction's limits", Assert.ThrowsAny<RefusalException>(() => Parse(Alike(3, 12, "pair")).Auction()).Message);

    private static string Saved(SealedPlan plan)
    {
        ArrayBufferWriter<byte> buffer = new();
        using (Utf8JsonWriter json = new(buffer))
            plan.WriteRule(json);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }
}
