using System.Globalization;
using System.Text.Json;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Plans;

[Trait("Speed", "Slow")]
public sealed class PlanCommandTests : IDisposable
{
    private const string TwoBuyers = """
        items: {seat: 1}
        buyers:
          - {name: "=fans", count: 2, model: budget-single-item, values: {seat: {uniform: {min: 0, max: 1}}}}
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Json_has_every_group_with_a_cap_for_each_of_her_items()
    {
        _folder.Write("rows.csv", "name,worth\nann,4\nbob,6\n");
        JsonElement plan = Plan(
                """
                items: {seat: 1, gone: 0}
                buyers:
                  - {name: nobody, count: 0, model: budget-single-item, values: {seat: 9}}
                  - {name: rows, each: rows.csv, model: additive-budget, values: {seat: $worth, gone: 5}}
                """,
                "--json"
            )
            .Exits(0)
            .Json();

        Assert.Equal(
            ["revenue", "dynamic", "dominant-strategy", "item pricing"],
            Texts(plan, "objective", "composer", "truthfulness", "boundClass")
        );
        Close.To(6, plan.GetProperty("guarantee").GetDouble());
        Assert.Equal(
            """{"name":"gone","supply":0,"gamma":null,"shadowPrice":null,"bidPrice":null}""", plan.GetProperty("items")[1].GetRawText()
        );
        JsonElement[] buyers = [.. plan.GetProperty("buyers").EnumerateArray()];
        Assert.Equal(["nobody", "ann", "bob"], buyers.Select(buyer => buyer.GetProperty("name").GetString()));
        Assert.Equal(JsonValueKind.Null, buyers[0].GetProperty("offer").ValueKind);
        Assert.Equal(
            [0, 0, 0, 1, 0],
            buyers.SelectMany(buyer => buyer.GetProperty("caps").EnumerateObject()).Select(cap => Math.Round(cap.Value.GetDouble(), 6))
        );
        Assert.Equal(
            """{"prices":[{"item":"seat","price":6,"probability":1}],"menu":[],"stock":{"seat":1,"gone":0}}""",
            buyers[2].GetProperty("offer").GetRawText()
        );
    }

    [Fact]
    public void A_long_table_is_whole_in_json_on_any_number_of_threads_and_summarised_in_text()
    {
        const string market =
            "items: {seat: 40}\nbuyers: [{name: rows, each: rows.csv, model: budget-single-item, "
            + "values: {seat: {discrete: {values: [1, $top]}}}}]";
        _folder.Write("rows.csv", $"top\n{string.Join('\n', Enumerable.Range(2, 3500))}");
        Outcome one = Plan(market, "--json", "--threads", "1").Exits(0);
        Assert.Equal(one.Stdout, Plan(market, "--json", "--threads", "3").Stdout);
        Assert.Equal(
            Enumerable.Range(1, 3500).Select(row => $"rows#{row}"),
            one.Json().GetProperty("buyers").EnumerateArray().Select(buyer => buyer.GetProperty("name").GetString())
        );

        string text = Plan(market).Exits(0).Stdout;
        Assert.Contains("5 of 3,500", text);
        Assert.InRange(text.Split('\n').Length, 20, 60);
    }

    [Fact]
    public void The_schedule_has_the_prices_of_backward_induction()
    {
        string text = Plan(TwoBuyers, "--output", "prices.csv", "--gamma", "paper").Exits(0).Stderr;
        string[][] rows = [.. File.ReadLines(_folder.PathOf("prices.csv")).Select(line => line.Split(','))];
        Assert.Equal(["turn buyer units_left", "1 '=fans 1", "2 '=fans 1"], rows.Select(row => string.Join(' ', row[..3])));

        // The last buyer is charged 1/2, which earns 1/4; so the first is charged (1 + 1/4) / 2.
        Close.To(0.625, double.Parse(rows[1][3], CultureInfo.InvariantCulture), 0.03);
        Close.To(0.5, double.Parse(rows[2][3], CultureInfo.InvariantCulture), 0.03);
        Assert.Contains("gamma has no effect", text);
    }

    [Theory]
    [InlineData("items: {seat: 1}", "items: {seat: 1, desk: 1}", "auto", "2 items")]
    [InlineData("count: 2", "count: 2", "pre-rounding", "--composer dynamic")]
    [InlineData(
        "seat: 1}\nbuyers:\n  - {name: \"=fans\", count: 2",
        "seat: 9000}\nbuyers:\n  - {name: fans, count: 9000",
        "auto",
        "limit of 10,000,000"
    )]
    [InlineData(
        "budget-single-item, values: {seat: {uniform: {min: 0, max: 1}}}",
        "correlated-matroid, types: [{values: {seat: 1}}]",
        "dynamic",
        "menu"
    )]
    public void A_market_without_a_schedule_is_refused_and_leaves_no_file(string part, string replacement, string composer, string reason)
    {
        Assert.Contains(
            reason,
            Plan(TwoBuyers.Replace(part, replacement), "--composer", composer, "--output", "prices.csv").Exits(2).Stderr
        );
        Assert.Equal(["market.yaml"], _folder.Files());
    }

    [Fact]
    public void The_text_states_the_floor_the_class_of_the_bound_and_the_sample()
    {
        _folder.Write("bids.csv", "bid\n" + string.Concat(Enumerable.Repeat("10\n", 35)));
        string text = Plan(
                "items: {seat: 2}\nbuyers: [{name: fans, count: 3, model: budget-single-item, "
                    + "values: {seat: {data: {file: bids.csv, column: bid}}}}]"
            )
            .Exits(0)
            .Stdout;
        Assert.All(
            [
                "average at least 20.00",
                "possible with any truthful way of selling",
                "as the truth",
                "35 observations from bids.csv",
                "dominant-strategy",
                "2 left",
                "earlier sales",
            ],
            phrase => Assert.Contains(phrase, text)
        );
        Assert.DoesNotContain("receive nothing", text);
    }

    [Fact]
    public void A_hybrid_plan_shows_its_order_its_menus_and_who_can_pay_for_nothing()
    {
        string text = Exante.Run("plan", "tests/cases/mixed-models.yaml").Exits(0).Stdout;
        Assert.All(
            [
                "order of service is 'agencies', 'singles'",
                "Menu for agencies",
                "Bayesian truthful",
                "pay and receive nothing",
                "stock and earlier sales must be hidden",
                "on average over the other buyers",
                "item pricing (for unit-demand buyers)",
            ],
            phrase => Assert.Contains(phrase, text)
        );
    }

    [Fact]
    public void Welfare_with_one_item_shows_the_gamblers_threshold()
    {
        // Four values uniform to 100 exceed 75 once on average.
        string market = "objective: welfare\ntolerance: 1e-7\n" + TwoBuyers.Replace("count: 2", "count: 4").Replace("max: 1", "max: 100");
        Assert.Matches(@"gambler's threshold is about (74\.9|75\.0)", Plan(market).Exits(0).Stdout);
    }

    [Fact]
    public void Users_never_see_bins() =>
        Assert.DoesNotMatch(@"\bbins?\b", Exante.Run("plan", "tests/cases/multi-unit.yaml").Exits(0).Stdout);

    private static IEnumerable<string> Texts(JsonElement json, params string[] names) =>
        names.Select(name => json.GetProperty(name).GetString());

    private Outcome Plan(string market, params string[] flags) =>
        Exante.Run(["plan", _folder.Write("market.yaml", market), .. flags], folder: _folder.Root);
}
