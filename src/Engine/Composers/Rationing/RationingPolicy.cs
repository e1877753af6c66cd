using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.Rationing.Magicians;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>Sells through magicians: pre-rounding, post-rounding, or post-rounded buyers first and pre-rounded ones after them.</summary>
internal sealed class RationingPolicy : ISalePolicy
{
    /// <summary>Takes a ration for each of the market's kinds that has buyers, at the kind's index.</summary>
    public RationingPolicy(CheckedMarket market, StockLayout layout, Ration[] rations, SaleOptions options, bool oneGamma, Workers workers)
    {
        (Market, Layout, Rations, Order) = (market, layout, rations, options.Order);
        Queue = [.. market.Present.Where(IsPostRounded), .. market.Present.Where(kind => !IsPostRounded(kind))];
        LargeFirst = BalanceBins();
        Gammas = GammaChooser.Choose(market.Items, BoxSequences(), options, oneGamma, workers);
        Mechanisms = new SubsetMechanisms(this);
    }

    public CheckedMarket Market { get; }

    public ArrivalOrder Order { get; }

    public BuyerKind[] Queue { get; }

    public StockLayout Layout { get; }

    public Ration[] Rations { get; }

    /// <summary>For each item, the probability with which its magicians open a box.</summary>
    public double[] Gammas { get; }

    /// <summary>For each item, the probability that a buyer fills its large bins before its small ones.</summary>
    public double[] LargeFirst { get; }

    public SubsetMechanisms Mechanisms { get; }

    public bool IsPostRounded(BuyerKind kind) => Rations[kind.Index].Exact is not null;

    public Seller NewSeller() => new RationingSeller(this);

    /// <summary>Loads large and small bins as nearly in proportion to their sizes as the buyers' demands allow.</summary>
    private double[] BalanceBins()
    {
        var loads = new (double All, double Least, double Most)[Layout.Bins.Length];
        foreach (BuyerKind kind in Queue)
        {
            Ration ration = Rations[kind.Index];
            for (int local = 0; local < kind.Items.Length; local++)
            {
                Bins bins = Layout.Bins[kind.Items[local]];
                ref var load = ref loads[kind.Items[local]];
                load.All += kind.Count * ration.Units[local];
                load.Least += kind.Count * ration.FromLargeBins(local, bins, 0);
                load.Most += kind.Count * ration.FromLargeBins(local, bins, 1);
            }
        }

        return
        [
            .. loads.Select(
                (load, item) =>
                    load.Most > load.Least
                        ? Math.Clamp(
                            ((load.All * Layout.Bins[item].LargeCapacity / Market.Supplies[item]) - load.Least) / (load.Most - load.Least),
                            0,
                            1
                        )
                        : 0
            ),
        ];
    }

    /// <summary>Bins of one size meet the same boxes, so each item has two sequences: for its large bins and its small ones.</summary>
    private BoxSequence[][] BoxSequences()
    {
        BoxSequence[][] sequences = Array.ConvertAll(Layout.Bins, bins =>
            new BoxSequence[] { new(bins.SmallSize + 1), new(bins.SmallSize) }
        );
        foreach (BuyerKind kind in Queue)
        {
            for (int local = 0; local < kind.Items.Length; local++)
            {
                int item = kind.Items[local];
                var (large, small) = Rations[kind.Index].Boxes(local, Layout.Bins[item], LargeFirst[item]);
                sequences[item][0].Add(large, kind.Count);
                sequences[item][1].Add(small, kind.Count);
            }
        }

        int overloaded = Array.FindIndex(sequences, ofItem =>
            ofItem.Any(boxes => boxes.Total > boxes.Wands * (1 + (10 * Tolerance.Solver)))
        );
        return overloaded < 0
            ? sequences
            : throw new RefusalException(
                FailureKind.Fault,
                $"The mechanisms together sell more of '{Market.Items[overloaded].Name}' than the relaxation planned. "
                    + "Run 'exante plugins check' on their models."
            );
    }
}
