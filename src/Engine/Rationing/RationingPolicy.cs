using ExAnte.Engine.Buyers;
using ExAnte.Engine.Failures;
using ExAnte.Engine.Magicians;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Running;
using ExAnte.Engine.Selling;
using ExAnte.Engine.Tolerances;

namespace ExAnte.Engine.Rationing;

/// <summary>Sells through magicians: pre-rounding, post-rounding, or post-rounded buyers first and pre-rounded ones after them.</summary>
internal sealed class RationingPolicy : ISalePolicy
{
    /// <summary>Takes a ration for each of the roster's members that has buyers, at the member's index.</summary>
    public RationingPolicy(Roster roster, Shelves shelves, Ration[] rations, SaleOptions options, bool oneGamma, Workers workers)
    {
        (Roster, Shelves, Rations, Order) = (roster, shelves, rations, options.Order);
        Queue = [.. roster.Present.Where(IsPostRounded), .. roster.Present.Where(member => !IsPostRounded(member))];
        LargeFirst = BalanceBins();
        Gammas = GammaChooser.Choose(roster.Market.Items, BoxSequences(), options, oneGamma, workers);
        Mechanisms = new SubsetMechanisms(this);
    }

    public Roster Roster { get; }

    public ArrivalOrder Order { get; }

    public Member[] Queue { get; }

    public Shelves Shelves { get; }

    public Ration[] Rations { get; }

    /// <summary>For each item, the probability with which its magicians open a box.</summary>
    public double[] Gammas { get; }

    /// <summary>For each item, the probability that a buyer fills its large bins before its small ones.</summary>
    public double[] LargeFirst { get; }

    public SubsetMechanisms Mechanisms { get; }

    public bool IsPostRounded(Member member) => Rations[member.Index].Exact is not null;

    public Seller NewSeller() => new RationingSeller(this);

    /// <summary>Loads large and small bins as nearly in proportion to their sizes as the buyers' demands allow.</summary>
    private double[] BalanceBins()
    {
        var loads = new (double All, double Least, double Most)[Shelves.Bins.Length];
        foreach (Member member in Queue)
        {
            Ration ration = Rations[member.Index];
            for (int local = 0; local < member.Items.Length; local++)
            {
                Bins bins = Shelves.Bins[member.Items[local]];
                ref var load = ref loads[member.Items[local]];
                load.All += member.Count * ration.Units[local];
                load.Least += member.Count * ration.FromLargeBins(local, bins, 0);
                load.Most += member.Count * ration.FromLargeBins(local, bins, 1);
            }
        }

        return
        [
            .. loads.Select(
                (load, item) =>
                    load.Most > load.Least
                        ? Math.Clamp(
                            ((load.All * Shelves.Bins[item].LargeCapacity / Roster.Supplies[item]) - load.Least) / (load.Most - load.Least),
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
        BoxSequence[][] sequences = Array.ConvertAll(Shelves.Bins, bins =>
            new BoxSequence[] { new(bins.SmallSize + 1), new(bins.SmallSize) }
        );
        foreach (Member member in Queue)
        {
            for (int local = 0; local < member.Items.Length; local++)
            {
                int item = member.Items[local];
                var (large, small) = Rations[member.Index].Boxes(local, Shelves.Bins[item], LargeFirst[item]);
                sequences[item][0].Add(large, member.Count);
                sequences[item][1].Add(small, member.Count);
            }
        }

        int overloaded = Array.FindIndex(sequences, ofItem =>
            ofItem.Any(boxes => boxes.Total > boxes.Wands * (1 + (10 * Tolerance.Solver)))
        );
        return overloaded < 0
            ? sequences
            : throw new RefusalException(
                FailureKind.Fault,
                $"The mechanisms together sell more of '{Roster.Market.Items[overloaded].Name}' than the relaxation planned. Run 'exante plugins check' on their models."
            );
    }
}
