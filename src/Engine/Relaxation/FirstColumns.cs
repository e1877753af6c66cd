using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Markets.Priors;

namespace ExAnte.Engine.Relaxation;

/// <summary>
/// Walks to nearly clearing prices, and gives the columns around them. The walk can certify a ceiling only where no buyer is a linear
/// program, since the surplus of those is unknown until the master is solved.
/// </summary>
internal sealed class FirstColumns(Stock stock, PooledBuyers buyers, Workers workers, bool canCertify)
{
    private const int ExactRounds = 200;
    private const int SampledRounds = 30;
    private const int CorrectingRounds = 8;
    private const int FirstSample = 2_000;
    private const int SampleGrowth = 3;
    private const int LeastStride = 8;
    private const double LastStep = 0.002;

    // The first steps of the walks that correct a sample's prices, as shares of a price.
    private static readonly double[] CorrectingSteps = [0.04, 0.008];

    private readonly CheckedMarket _market = stock.Market;
    private readonly double _tolerance = stock.Market.Options.Tolerance;

    private double[] FreePrices => new PriceWalk(_market, new double[_market.Supplies.Length]).Prices;

    public List<MasterColumn> Find()
    {
        if (buyers.Pools.Length == 0)
            return [];
        PriceWalk walk = buyers.AreFew ? WalkExactly() : WalkOnSamples();

        // Between prices a little too high and a little too low, each item's caps can be blended to meet its supply exactly.
        double[] dear = walk.PricesAt(3),
            cheap = walk.PricesAt(-3);
        MasterColumn[] few = RespondAndCertify(dear),
            many = buyers.Respond(cheap);
        double[] least = Demand(few),
            most = Demand(many);
        double[] shares =
        [
            .. least.Select((fewest, item) => most[item] > fewest ? Math.Clamp((stock[item] - fewest) / (most[item] - fewest), 0, 1) : 0),
        ];
        return [.. buyers.Respond(new Proposal(buyers.Costs, dear, cheap, shares)), .. few, .. many];
    }

    private PriceWalk WalkExactly()
    {
        MasterColumn[] free = RespondAndCertify(FreePrices);
        PriceWalk walk = new(_market, AveragePrices(free));
        for (int round = 0; round < ExactRounds && walk.Precision > _tolerance * RelaxationSolver.Polish; round++)
        {
            workers.Report(RelaxationSolver.Phase, 0.5 * round / ExactRounds);
            MasterColumn[] columns = RespondAndCertify(walk.Prices);
            walk.Step([.. Demand(columns).Select((demand, item) => demand - stock.ExtraOf(item))]);
        }

        return walk;
    }

    /// <summary>Comes close on a sample of the buyers, and closer once all of them have shown how far off its demand is.</summary>
    private PriceWalk WalkOnSamples()
    {
        int stride = Math.Max(1, buyers.KindCount / FirstSample);
        PriceWalk walk = new(_market, AveragePrices(buyers.Respond(FreePrices, stride)));
        Walk(walk, SampledRounds, stride, new double[_market.Supplies.Length]);
        if (stride == 1)
            return walk;

        foreach (double step in CorrectingSteps)
        {
            MasterColumn[] all = RespondAndCertify(walk.Prices);
            stride = Math.Min(stride, Math.Max(LeastStride, stride / SampleGrowth));
            MasterColumn[] sample = buyers.Respond(walk.Prices, stride);
            double[] missed = [.. Demand(all).Zip(Demand(sample), (exact, sampled) => exact - sampled)];
            walk.Restart(step);
            Walk(walk, CorrectingRounds, stride, missed);
        }

        walk.Restart(LastStep);
        return walk;
    }

    private void Walk(PriceWalk walk, int rounds, int stride, double[] missed)
    {
        for (int round = 0; round < rounds && walk.Precision > _tolerance; round++)
            walk.Step([.. Demand(buyers.Respond(walk.Prices, stride)).Zip(missed, (sampled, rest) => sampled + rest)]);
    }

    private MasterColumn[] RespondAndCertify(double[] prices)
    {
        MasterColumn[] columns = buyers.Respond(prices);
        if (canCertify)
            buyers.Certify(prices, columns, programSurplus: 0);
        return columns;
    }

    private double[] Demand(MasterColumn[] columns) => SumByItem(columns, (column, at) => column.Usage[at]);

    private double[] AveragePrices(MasterColumn[] columns)
    {
        double[] perUnit = Array.ConvertAll(columns, column =>
            column.Value > 0 ? column.Value / Math.Max(column.Usage.Sum(), CurveRefiner.CapShift) : 0
        );
        return
        [
            .. SumByItem(columns, (column, _) => perUnit[column.Pool.Index])
                .Zip(SumByItem(columns, (_, _) => 1), (sum, pools) => sum / Math.Max(1, pools)),
        ];
    }

    private double[] SumByItem(MasterColumn[] columns, Func<MasterColumn, int, double> term)
    {
        double[] sums = new double[_market.Supplies.Length];
        foreach (MasterColumn column in columns)
        {
            for (int at = 0; at < column.Usage.Length; at++)
                sums[column.Pool.Items[at]] += term(column, at);
        }

        return sums;
    }
}
