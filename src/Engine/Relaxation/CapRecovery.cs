using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation.LinearPrograms;

namespace ExAnte.Engine.Relaxation;

/// <summary>Turns the master's solution into caps for each buyer that keep every supply exactly.</summary>
internal static class CapRecovery
{
    public static Allotment[] Allot(CheckedMarket market, Pool[] pools, Master master, LinearSolution solution, Workers workers)
    {
        ILookup<Pool, (MasterColumn Column, double Weight)> mixture = master.Mixture(solution).ToLookup(entry => entry.Column.Pool);
        double[][] values = Array.ConvertAll(master.Programs, program => program.ValuesIn(solution));
        double shrink = 1 / Math.Max(1, Overload(market, mixture, master.Programs, values));

        var allotments = new Allotment[market.Kinds.Length];
        foreach (BuyerKind absent in market.Kinds.Where(kind => kind.Expected == 0))
            allotments[absent.Index] = new Allotment(new double[absent.Items.Length], 0);
        workers.For(
            pools.Length,
            () => new Pool.Buffers(market),
            (scratch, pool) => Mix(pools[pool], [.. mixture[pools[pool]]], shrink, scratch, allotments)
        );
        workers.For(values.Length, at =>
        {
            LinearOutcome outcome = OutcomeOf(master.Programs[at], Array.ConvertAll(values[at], value => value * shrink), market);
            allotments[master.Programs[at].Kind.Index] = new Allotment(outcome.Caps, outcome.Value, outcome.Mechanism);
        });
        return allotments;
    }

    private static LinearOutcome OutcomeOf(EmbeddedProgram program, double[] values, CheckedMarket market)
    {
        BuyerKind kind = program.Kind;
        Item[] items = Array.ConvertAll(kind.Items, item => market.ItemsAndProducts[item]);
        bool[] isScarce = Array.ConvertAll(items, item => item.Uses.Any(use => market.IsScarce(use.Item)));

        // Another solution with the same caps could need more of the small bins.
        if (kind.WantsSeveralUnits && isScarce.Contains(true))
            return program.OutcomeOf(values);
        double Room(int local, double sold) =>
            isScarce[local] || items[local].Forgone > 0 || items[local].Supply == 0 ? sold : kind.Demand(local);
        return LinearBenchmark.WithoutNeedlessLottery(program, values, Room);
    }

    /// <summary>The greatest share of a supply that is used, which the solver's noise can put just above 1.</summary>
    private static double Overload(
        CheckedMarket market,
        ILookup<Pool, (MasterColumn Column, double Weight)> mixture,
        EmbeddedProgram[] programs,
        double[][] values
    )
    {
        double[] loads = new double[market.Supplies.Length];
        foreach (var (column, weight) in mixture.SelectMany(pool => pool))
        {
            for (int at = 0; at < column.Usage.Length; at++)
                loads[column.Pool.Items[at]] += weight * column.Usage[at];
        }

        foreach (var (program, solution) in programs.Zip(values))
        {
            foreach (var (local, variable, probability) in program.Sales)
            {
                solution[variable] = market.ItemsAndProducts[program.Kind.Items[local]].Supply == 0 ? 0 : solution[variable];
                foreach (ItemUse use in program.Kind.Uses(local))
                    loads[use.Item] += program.Kind.Expected * probability * use.Units * solution[variable];
            }
        }

        return loads.Select((load, item) => load / Math.Max(1, market.Supplies[item])).DefaultIfEmpty().Max();
    }

    private static void Mix(
        Pool pool,
        (MasterColumn Column, double Weight)[] mixture,
        double shrink,
        Pool.Buffers scratch,
        Allotment[] allotments
    )
    {
        foreach (BuyerKind kind in pool.Kinds)
        {
            double[] caps = new double[kind.Items.Length];
            foreach (var (column, weight) in mixture)
            {
                Span<double> proposed = scratch.CapsUnder(column.Proposal, kind, out _);
                for (int local = 0; local < caps.Length; local++)
                    caps[local] = Math.Min(1, caps[local] + (shrink * weight * proposed[local]));
            }

            allotments[kind.Index] = new Allotment(caps, new GuardedBuyer(kind).Benchmark(caps));
        }
    }
}
