using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid;

/// <summary>A figure that a rule's expected objective reaches, unless the sales simulated to find it were misleading.</summary>
/// <param name="Value">The figure.</param>
/// <param name="Sales">How many sales it rests on.</param>
internal sealed record StatisticalGuarantee(double Value, int Sales)
{
    /// <summary>The chance that it is wrong.</summary>
    public const double Doubt = 1e-6;

    // Neither seed is used in tuning or in choosing the rule.
    private const ulong PilotSeed = 0xC07_0FF,
        FreshSeed = 0xF2E5_4D2A;

    private const double UsualWork = 5e8,
        MostWork = 4e9;
    private const int LeastSales = 1_000,
        SalesWanted = 20_000,
        MostSales = 400_000,
        SalesPerPilot = 16;

    public static int SalesFor(double saleWork) =>
        (int)Math.Clamp(Math.Max(UsualWork / saleWork, Math.Min(SalesWanted, MostWork / saleWork)), LeastSales, MostSales);

    public static StatisticalGuarantee Of(CheckedMarket market, IAuctionRule rule, Workers workers)
    {
        // No lot is sold below its cost and salvage value, so no sale does worse than selling nothing.
        double[] Gains(int trials, ulong seed)
        {
            SealedSales sales = new(market, rule.NewClearer, trials, seed) { Phase = "Measuring the guarantee" };
            return Array.ConvertAll(sales.Outcomes(workers), outcome => Math.Max(0, outcome - market.SalvageOfSupply));
        }

        int count = SalesFor(rule.SaleWork);
        double cutOff = CutOff(Gains(count / SalesPerPilot, PilotSeed), count);
        return new(market.SalvageOfSupply + Math.Max(0, LowerLimit(Gains(count, FreshSeed), cutOff, count)), count);
    }

    /// <summary>
    /// Maurer and Pontil's empirical Bernstein bound on the mean, for so many gains like these. The cut-off must not depend on them.
    /// </summary>
    public static double LowerLimit(double[] gains, double cutOff, int count)
    {
        if (cutOff <= 0)
            return 0;
        Tally shares = Tally.Of(Array.ConvertAll(gains, gain => Math.Min(gain / cutOff, 1)));
        double variance = shares.SquaredDeviations / (shares.Count - 1),
            level = Math.Log(2 / Doubt);
        return cutOff * (shares.Mean - Math.Sqrt(2 * variance * level / count) - (7 * level / (3.0 * (count - 1))));
    }

    /// <summary>
    /// A high cut-off widens the margin and a low one loses the best sales, so it takes the one that serves a pilot sample best.
    /// </summary>
    private static double CutOff(double[] pilot, int count)
    {
        Array.Sort(pilot);
        List<double> candidates = [];
        for (int fromTop = 1; fromTop <= pilot.Length; fromTop *= 2)
            candidates.Add(pilot[^fromTop]);
        return candidates.MaxBy(cutOff => LowerLimit(pilot, cutOff, count));
    }
}
