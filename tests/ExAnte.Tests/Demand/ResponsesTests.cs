using ExAnte.Engine.Markets.Priors.Samples;
using ExAnte.Tests.Markets;

using static ExAnte.Tests.Markets.MarketFolder;

namespace ExAnte.Tests.Demand;

public sealed class ResponsesTests : IDisposable
{
    private readonly MarketFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("10,yes\n10,Y\n10,TRUE\n10,no\n20,1\n20,0\n20,n\n20,False\n", "")]
    [InlineData("10,paid\n10,Shipped\n10,paid\n10,left\n20,paid\n20,\n20,refund\n20,left\n", ", yes: [paid, shipped]")]
    [InlineData("10,2\n10,2.0\n10,2\n10,1\n20,2\n20,1\n20,3\n20,1\n20,-\n", ", yes: 2, missing: '-'")]
    [InlineData("$10,3,4\n20,0,1\n20.00,1,3\n30,0,0\n", ", offers: n")]
    public void Values_lie_on_the_tested_prices_or_at_zero(string rows, string keys)
    {
        IPrior prior = Prior(rows, keys);
        Assert.Equal([0, 10, 20], prior.PointMasses.ToArray());
        Assert.Equal([0.75, 0.75, 0.25, 0.25, 0], new double[] { 1, 10, 11, 20, 21 }.Select(prior.Survival));
    }

    [Fact]
    public void A_rise_is_pooled_by_the_number_of_offers()
    {
        IPrior prior = Prior("10,9,10\n20,2,10\n30,12,30\n40,1,10\n", ", offers: n");
        Assert.Equal([0, 10, 30, 40], prior.PointMasses.ToArray());
        Assert.Equal(14.0 / 40, prior.Survival(20), 1e-12);
    }

    /// <summary>The fit is a least-squares one, so brute force tries every way to cut the prices into blocks.</summary>
    [Fact]
    public void Pooling_agrees_with_a_brute_force_isotonic_fit()
    {
        for (ulong seed = 0; seed < 500; seed++)
        {
            RandomSource random = new(seed);
            double[] trials = [.. Enumerable.Range(0, 1 + random.NextIndex(9)).Select(_ => 1.0 + random.NextIndex(12))];
            double[] successes = Array.ConvertAll(trials, count => (double)random.NextIndex((int)count + 1));
            double[] best = Enumerable
                .Range(0, 1 << (trials.Length - 1))
                .Select(cuts => BlockShares(successes, trials, cuts))
                .Where(shares => shares.SequenceEqual(shares.OrderDescending()))
                .MinBy(shares => shares.Select((share, at) => trials[at] * Math.Pow(share - (successes[at] / trials[at]), 2)).Sum())!;
            Assert.Equal(best, IsotonicFit.Falling(successes, trials), (one, other) => Math.Abs(one - other) < 1e-12);
        }
    }

    [Theory]
    [InlineData("10,maybe\n", "", "row 2, column 'paid': 'maybe' is neither yes nor no. List the labels")]
    [InlineData("10,7\n", "", "name the column of how many were asked with 'offers'")]
    [InlineData("10,7,5\n", ", offers: n", "row 2: 7 bought out of 5 offers")]
    [InlineData("10,0.4,5\n", ", offers: n", "whole numbers")]
    [InlineData("-10,yes\n", "", "at least 0")]
    [InlineData("10,1,5\n", ", offers: n, yes: [1]", "Remove 'yes', or remove 'offers'")]
    [InlineData("10,\n", "", "no row has both a price and an answer")]
    public void Answers_that_could_be_misread_are_refused(string rows, string keys, string message) =>
        Assert.Contains(message, Refusal(() => Prior(rows, keys)));

    [Theory]
    [InlineData("10,yes\n10,\n10,NA\n", "", "skipped 2 rows with no answer (the first is row 3)")]
    [InlineData("10,paid\n10,\n", ", yes: paid", "1 blank or NA answer counted as no")]
    [InlineData("10,paid\n10,shipped\n", ", yes: [paid, shiped]", "has 'shiped', which 'yes' lists. Did you mean 'shipped'?")]
    [InlineData("10,no\n20,no\n", "", "nobody bought")]
    [InlineData("10,no\n20,yes\n", "", "does not fall as the price rises")]
    public void A_doubt_gets_a_warning(string rows, string keys, string warning)
    {
        Prior(rows, keys);
        _folder.AssertWarned(warning);
    }

    private static double[] BlockShares(double[] successes, double[] trials, int cuts)
    {
        double[] shares = new double[trials.Length];
        for (int start = 0, end = 1; end <= trials.Length; end++)
        {
            if (end < trials.Length && (cuts & (1 << (end - 1))) == 0)
                continue;
            shares.AsSpan(start..end).Fill(successes[start..end].Sum() / trials[start..end].Sum());
            start = end;
        }

        return shares;
    }

    private IPrior Prior(string rows, string keys)
    {
        _folder.Files.Write("test.csv", $"shown,paid,n\n{rows}");
        return _folder.Prior($"{{responses: {{file: test.csv, price: shown, bought: paid{keys}}}}}");
    }
}
