using System.Text.Json;
using System.Text.RegularExpressions;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Engine.Evaluation.Baselines.FixedPrices;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Reports;
using ExAnte.Host.Output.Reports.Charts;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Reports;

[Trait("Speed", "Slow")]
public class ReportTests
{
    [Fact]
    public void The_page_opens_with_the_answer_and_the_json_repeats_it()
    {
        using TempFolder folder = new();
        string path = folder.PathOf("report.html");
        JsonElement json = Exante.Run("report", "tests/cases/one-item-two-prices.yaml", "--output", path, "--json").Exits(0).Json();
        Assert.Equal(path, json.GetProperty("output").GetString());
        Close.To(3.52, json.GetProperty("guarantee").GetDouble());
        Close.To(3.52, json.GetProperty("mean").GetDouble(), 0.04);

        string page = File.ReadAllText(path),
            opening = page[..page.IndexOf("</header>", StringComparison.Ordinal)];
        Assert.All(["at least 3.52", "<dt>Ceiling</dt>", ">3.778 <", "any truthful way of selling", "default-src 'none'"], phrase =>
            Assert.Contains(phrase, opening)
        );
        Assert.All(["comparison", "outcome", "stock", "prices", "curves"], id => Assert.Contains("<svg", Section(page, id)));
        Assert.All(["items", "offers", "checks"], id => Assert.Contains("<table", Section(page, id)));
        Assert.DoesNotContain("http:", page);
    }

    [Fact]
    public void A_refusal_leaves_no_page_and_no_input_is_overwritten()
    {
        using TempFolder folder = new();
        string yaml = File.ReadAllText(Repository.PathOf("tests/cases/correlated-bundle.yaml")),
            market = folder.Write("market.yaml", yaml);
        Exante.Run("report", market, "--output", market).Exits(2);
        Exante.Run("report", market, "--output", folder.PathOf("report.html"), "--composer", "pre-rounding").Exits(3);
        Assert.Equal(["market.yaml"], folder.Files());
        Assert.Equal(yaml, File.ReadAllText(market));
    }

    [Theory]
    [InlineData("{x: 0}", "count: 2, model: budget-single-item, values: {x: 5}", "comparison outcome stock prices")]
    [InlineData("{x: 1}", "count: 0, model: budget-single-item, values: {x: 5}", "comparison outcome stock prices curves")]
    [InlineData("{x: 1, y: 1}", "count: 2, model: budget-single-item, values: {x: 0}", "comparison outcome prices curves")]
    [InlineData("{x: 1}", "count: 2, model: budget-single-item, budget: 0, values: {x: 5}", "comparison outcome prices curves")]
    [InlineData("{x: 9}", "count: 2, model: budget-single-item, values: {x: {exponential: {mean: 1e-6}}}", "prices")]
    [InlineData(
        "{x: 3}",
        "count: 3, model: correlated-matroid, demand: {x: 2}, types: [{values: {x: 1}}, {values: {x: 5}}]",
        "prices curves"
    )]
    public void A_chart_that_would_be_empty_gives_way_to_its_reason(string items, string buyer, string leftOut)
    {
        string page = Page(TestMarkets.Parse($"items: {items}\nbuyers: [{{name: b, {buyer}}}]"));
        string[] charts = ["comparison", "outcome", "stock", "prices", "curves"];
        Assert.Equal(leftOut.Split(' '), charts.Where(id => !Section(page, id).Contains("<svg", StringComparison.Ordinal)));
        Assert.All(leftOut.Split(' '), id => Assert.Contains("There is no chart, as", Section(page, id)));
        Assert.DoesNotMatch("NaN|Infinity|unknown|unlimited", page);
    }

    [Fact]
    public void Many_items_and_buyers_make_a_small_page_that_counts_the_rest()
    {
        IEnumerable<int> all = Enumerable.Range(0, 500);
        IEnumerable<string> buyers = all.Select(at =>
            $"{{name: b{at}, count: 3, model: budget-single-item, values: {{i{at}: {{discrete: {{values: [1, {at + 2}]}}}}}}}}"
        );
        string page = Page(
            TestMarkets.Parse($"items: {{{string.Join(", ", all.Select(at => $"i{at}: 2"))}}}\nbuyers: [{string.Join(", ", buyers)}]")
        );
        Assert.InRange(page.Length, 0, 200_000);
        Assert.Contains("494 more items", Section(page, "stock"));
        Assert.Contains("<b>i499</b>", Section(page, "stock"));
    }

    [Theory]
    [InlineData("listed")]
    [InlineData("any")]
    public void The_stock_is_followed_turn_by_turn(string order)
    {
        const string Buyers = "count: 2, model: budget-single-item, values: {x: 5}";
        CheckedMarket market =
            new(TestMarkets.Parse($"order: {order}\nitems: {{x: 3}}\nbuyers: [{{name: a, {Buyers}}}, {{name: b, {Buyers}}}]"));
        StockPoint[] course = new StockCourse(new StaticPolicy(market, [5]), [0], 20, 1, Workers.Single).Of(0);
        Assert.Equal([new(0, 3, 3, 3), new(1, 2, 2, 2), new(2, 1, 1, 1), new(3, 0, 0, 0), new(4, 0, 0, 0)], course);
    }

    [Fact]
    public void Only_literal_text_is_markup() =>
        Assert.Equal(
            "<p title=\"&quot;&#39;\">&lt;b&gt;&amp;\\u202E<br></p>",
            Markup.Of($"<p title=\"{"\"'"}\">{"<b>&\u202E"}{Markup.Of($"<br>")}</p>").ToString()
        );

    [Theory]
    [InlineData(2.5e-6, "2.5e-6")]
    [InlineData(0.30000000000000004, "0.3")]
    [InlineData(1500, "1,500")]
    [InlineData(424_150, "424.15k")]
    [InlineData(2e12, "2T")]
    public void Ticks_are_short_and_lose_no_digit(double tick, string label) => Assert.Equal(label, Chart.Short(tick));

    [Theory]
    [InlineData(1, true)]
    [InlineData(3, false)]
    public void A_mean_that_misses_the_rare_sales_is_called_out(int shape, bool calledOut)
    {
        string prior = $"{{pareto: {{scale: 1, shape: {shape}}}}}";
        string page =
            Page(TestMarkets.Parse($"items: {{a: 2}}\nbuyers: [{{name: b, count: 10, model: unit-demand, values: {{a: {prior}}}}}]"));
        Assert.Equal(calledOut, page.Contains("far below the guarantee", StringComparison.Ordinal));
    }

    private static string Page(Market market) =>
        ReportPage
            .Write(new ComparisonRunner(new Planner(market, Workers.Single), 200, 1, Workers.Single).Run(), "market.yaml", Workers.Single)
            .ToString();

    private static string Section(string page, string id) =>
        Regex.Match(page, $"<section id=\"{id}\">.*?</section>", RegexOptions.Singleline).Value;
}
