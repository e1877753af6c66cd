using System.Text.RegularExpressions;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Host.Output.Demand;
using ExAnte.Tests.Markets;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Demand;

public sealed class DemandOutputTests : IDisposable
{
    private const string Values = "{data: {file: values.csv, column: bid}}";
    private const string Answers = "{responses: {file: test.csv, price: shown, bought: paid, offers: n}}";

    private readonly MarketFolder _folder = new();

    public DemandOutputTests() =>
        _folder.Files.Write("values.csv", $"bid\n{string.Concat(Enumerable.Range(0, 200).Select(row => $"{20 + (row % 40)}\n"))}45000\n");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_slip_that_sets_the_price_is_named_by_its_row()
    {
        string market = _folder.Files.Write("market.yaml", MarketFolder.OneBuyer(Values));
        string warnings = Exante.Run("plan", market).Exits(0).Stderr;
        Assert.Contains("rests on one value among 201 observations, in row 202 (45,000)", warnings);
        Assert.Contains("confidence", warnings);
    }

    [Theory]
    [InlineData("{data: {file: values.csv, column: bid, skip-rows: [202]}}", "")]
    [InlineData(Values, "confidence: 0.95")]
    [InlineData(Values, "max-price: 100")]
    [InlineData("{mixture: [{weight: 1, data: {file: values.csv, column: bid}}, {weight: 1, discrete: {values: [45000]}}]}", "")]
    public void A_price_that_does_not_rest_on_the_slip_gets_no_warning(string prior, string key) =>
        Assert.Empty(DemandWarnings.Of(Plan(prior, key)));

    [Theory]
    [InlineData("10,90,100\n20,80,100\n30,70,100\n", "", "is the highest price tested")]
    [InlineData("10,90,100\n20,20,100\n30,10,100\n", "confidence: 0.95", "is the lowest price tested")]
    [InlineData("10,90,100\n20,80,100\n32,70,100\n", "price-step: 5", "is set by the highest price tested, 32")]
    [InlineData("10,90,100\n", "", "is the only price tested")]
    [InlineData("10,50,100\n90,3,10\n99,0,10\n", "", "rests on only 3 yes answers among 120 observations, in row 3 (90)")]
    [InlineData("10,90,100\n20,80,100\n30,10,100\n", "", null)]
    [InlineData("10,90,100\n20,80,100\n30,70,100\n", "max-price: 30", null)]
    public void A_price_at_the_edge_of_a_test_gets_a_warning(string rows, string key, string? warning)
    {
        _folder.Files.Write("test.csv", $"shown,paid,n\n{rows}");
        List<string> warnings = DemandWarnings.Of(Plan(Answers, key));
        if (warning is null)
            Assert.Empty(warnings);
        else
            Assert.Contains(warning, Assert.Single(warnings));
    }

    [Fact]
    public void The_park_survey_is_priced_at_its_highest_price()
    {
        string path = SharedFolder.Require("data/park-answers.csv");
        Plan plan = Plan($"{{responses: {{file: '{path}', price: bid1, bought: answers, yes: [yy, yn]}}}}", "");
        Assert.Equal(22.44, plan.Bound, 0.005);
        Assert.Equal(48, Assert.Single(SamplePrice.In(plan)).Price);
        Assert.Contains("highest price tested", Assert.Single(DemandWarnings.Of(plan)));
    }

    [Fact]
    public void The_report_draws_each_sample_with_its_band_and_price()
    {
        _folder.Files.Write("test.csv", "shown,paid,n\n10,90,100\n20,80,100\n30,10,100\n");
        string buyers =
            $"[{{name: a, model: unit-demand, values: {{x: {Values}}}}}, {{name: b, model: unit-demand, values: {{<y>: {Answers}}}}}]";
        string market = _folder.Files.Write("market.yaml", $"confidence: 0.95\nitems: {{x: 1, <y>: 1}}\nbuyers: {buyers}"),
            report = _folder.Files.PathOf("report.html");
        Exante.Run("report", market, "--output", report, "--trials", "100").Exits(0);

        string section = Regex.Match(File.ReadAllText(report), "<section id=\"demand\">.*?</section>", RegexOptions.Singleline).Value;
        string[] charts = section.Split("<svg")[1..];
        Assert.Equal(2, charts.Length);
        Assert.All(charts, chart => Assert.Contains("<polygon", chart));
        Assert.Contains("price 20", charts[1]);
        Assert.Contains("cautious demand", section);
        Assert.Contains("&lt;y&gt;", section);
    }

    private Plan Plan(string prior, string key) =>
        new Planner(_folder.Read($"{key}\n{MarketFolder.OneBuyer(prior)}"), Workers.Single).Plan();
}
