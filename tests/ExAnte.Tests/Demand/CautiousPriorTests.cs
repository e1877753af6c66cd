using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Priors.Samples;
using ExAnte.Tests.Markets;

using static ExAnte.Tests.Markets.MarketFolder;

namespace ExAnte.Tests.Demand;

public sealed class CautiousPriorTests : IDisposable
{
    private const string Values = "{data: {file: values.csv, column: bid}}";
    private const string Answers = "{responses: {file: test.csv, price: shown, bought: paid, offers: n}}";

    private readonly MarketFolder _folder = new();

    public CautiousPriorTests()
    {
        IEnumerable<string> rows = Enumerable.Range(1, 200).Select(value => $"{value},4,{value % 2}.5\n");
        _folder.Files.Write("values.csv", $"bid,n,w\n{string.Concat(rows)}");
        _folder.Files.Write("test.csv", "shown,paid,n\n10,40,40\n20,3,10\n30,40,100\n40,0,50\n");
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Values, 200)]
    [InlineData("{data: {file: values.csv, column: bid, weight: n}}", 800)]
    public void Values_are_lowered_by_the_one_sided_band(string prior, int size)
    {
        Market market = Read(prior);
        double margin = Math.Sqrt(Math.Log(20) / (2 * size));
        foreach (int price in (int[])[1, 101, 180, 199])
            Assert.Equal(Math.Max(0, ((201 - price) / 200.0) - margin), PriorOf(market.Groups[0]).Survival(price), 1e-12);
        Assert.Equal(0.95, market.CautiousConfidence);
        Assert.True(market.Groups[0].Entry.HasSampledPrior);
    }

    [Fact]
    public void Distinct_samples_share_the_risk_and_one_named_twice_counts_once()
    {
        Market market = Read(Values, "{data: {column: bid, file: values.csv}}", Answers, "7");
        Assert.Equal(2, market.Samples.Count);
        Assert.Equal(0.5 - Math.Sqrt(Math.Log(40) / 400), PriorOf(market.Groups[1]).Survival(101), 1e-12);
        Assert.Equal(Math.Pow(0.05 / 2 / 4, 1 / 40.0), PriorOf(market.Groups[2]).Survival(10), 1e-9);
        Assert.Equal([true, true, true, false], market.Groups.Select(group => group.Entry.HasSampledPrior));
    }

    [Fact]
    public void Answers_get_exact_limits_before_pooling()
    {
        IPrior prior = PriorOf(Read(Answers).Groups[0]);

        // At the limit, 40 or more sales in the 100 offers at 30 are exactly as likely as that price's part of the risk.
        double limit = prior.Survival(30),
            term = Math.Pow(1 - limit, 100),
            fewer = 0;
        for (int sales = 0; sales < 40; sales++)
        {
            fewer += term;
            term *= (100.0 - sales) / (sales + 1) * limit / (1 - limit);
        }

        Assert.Equal(0.05 / 4, 1 - fewer, 1e-9);
        Assert.Equal(limit, prior.Survival(20));
        Assert.Equal(0, prior.Survival(40));
    }

    [Fact]
    public void A_limit_holds_for_very_many_offers() =>
        Assert.Equal(0.3 - (1.6448536 * Math.Sqrt(0.21 / 1e9)), new BinomialLimits(0.05).Lower(3e8, 1e9), 2e-8);

    [Fact]
    public void A_sample_inside_a_mixture_is_lowered_too()
    {
        Market market = Read($"{{mixture: [{{weight: 1, {Values[1..^1]}}}, {{weight: 3, discrete: {{values: [500]}}}}]}}");
        Assert.Equal(0.75 + (0.25 * (0.5 - Math.Sqrt(Math.Log(20) / 400))), PriorOf(market.Groups[0]).Survival(101), 1e-12);
    }

    [Fact]
    public void Weights_that_are_no_counts_and_tables_of_types_prove_nothing()
    {
        Market weighted = Read("{data: {file: values.csv, column: bid, weight: w}}");
        Assert.True(weighted.HasCautiousPriors);
        Assert.Null(weighted.CautiousConfidence);
        _folder.AssertWarned("not whole counts");

        const string Types = "{name: a, model: correlated-matroid, types: {file: values.csv, columns: {seat: bid}}}";
        Assert.Null(_folder.Read($"confidence: 0.95\nitems: {{seat: 1}}\nbuyers: [{Types}]").CautiousConfidence);
        _folder.AssertWarned("does not lower a table of types");
    }

    [Fact]
    public void A_sample_too_small_for_any_price_gets_a_warning()
    {
        Assert.Equal([0], PriorOf(Read("{data: {file: values.csv, column: bid, where: {bid: 9}}}").Groups[0]).PointMasses.ToArray());
        _folder.AssertWarned("no price above 0 is sure enough");
    }

    private Market Read(params string[] priors) =>
        _folder.Read(
            "confidence: 0.95\nitems: {seat: 1}\nbuyers:\n"
                + string.Concat(priors.Select((prior, at) => $"  - {{name: b{at}, model: unit-demand, values: {{seat: {prior}}}}}\n"))
        );
}
