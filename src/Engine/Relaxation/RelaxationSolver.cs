using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Markets.Priors;
using ExAnte.Engine.Relaxation.LinearPrograms;

namespace ExAnte.Engine.Relaxation;

/// <summary>
/// Solves the relaxation by pricing the supply. Any prices certify a ceiling; column generation finds caps that nearly reach it.
/// </summary>
internal sealed class RelaxationSolver
{
    public const string Phase = "Solving the relaxation";
    private const int MostRounds = 5_000;

    // Within the tolerance, rounds go on for a while toward this share of it, so that small markets come out exact.
    public const double Polish = 1e-5;
    private const int PolishRounds = 30;

    // A variable of a program costs about as much to solve for as this many items of buyers who respond directly.
    private const double ItemsPerVariable = 20;

    // The weights of the best prices so far against the master's, tried in turn until a column improves.
    private static readonly double[] Smoothing = [0.8, 0.4, 0];

    private readonly Stock _stock;
    private readonly CheckedMarket _market;
    private readonly Workers _workers;
    private readonly PooledBuyers _buyers;
    private readonly double _tolerance;

    private RelaxationSolver(Stock stock, Workers workers)
    {
        (_stock, _market, _workers) = (stock, stock.Market, workers);
        _tolerance = _market.Options.Tolerance;
        _buyers = new(stock, workers);
    }

    public static RelaxedMarket Solve(CheckedMarket market, Workers workers) => new RelaxationSolver(new(market), workers).Solve();

    /// <summary>For each item, a rate at which the optimum changes with its supply, before salvage.</summary>
    public static double[] Rates(Stock stock)
    {
        RelaxationSolver solver = new(stock, Workers.Single);
        using Master master = new(stock, solver._buyers.Costs, solver._buyers.Pools.Length);
        return solver.RatesIn(master, solver.Optimise(master));
    }

    private RelaxedMarket Solve()
    {
        _workers.Report(Phase, 0);
        using Master master = new(_stock, _buyers.Costs, _buyers.Pools.Length);
        LinearSolution solution = Optimise(master);
        Allotment[] allotments = CapRecovery.Allot(_market, _buyers.Pools, master, solution, _workers);
        double[] prices = _buyers.Best.Prices;
        double?[] shadowPrices =
        [
            .. prices.Select((price, item) => _market.Supplies[item] == 0 ? (double?)null : price + master.BinPremium(solution, item)),
        ];
        double[] rates = RatesIn(master, solution);
        double size = _buyers.ItemCount + master.Programs.Sum(program => ItemsPerVariable * program.Size);
        double bound = CheckedBound(allotments) + _market.SalvageOfSupply;
        return new RelaxedMarket(bound, shadowPrices, allotments, new(() => UnitWorths.Find(_market, rates, size, _workers)));
    }

    private LinearSolution Optimise(Master master)
    {
        FirstColumns first = new(_stock, _buyers, _workers, canCertify: master.Programs.Length == 0);
        foreach (MasterColumn column in first.Find().Where(column => column.Value > 0))
            master.Add(column);
        LinearSolution solution = master.Solve();
        for (int round = 0; round < MostRounds && !IsCloseEnough(solution.Objective, round) && Improve(master, solution); round++)
        {
            _workers.Report(Phase, 0.5 + (0.5 * round / (round + PolishRounds)));
            solution = master.Solve();
        }

        return solution;
    }

    private double[] RatesIn(Master master, LinearSolution solution) =>
        [.. _buyers.Best.Prices.Select((price, item) => price + master.BinPremium(solution, item) + master.DemandPremium(solution, item))];

    /// <summary>Adds columns that would improve the solution. False means that there are none.</summary>
    private bool Improve(Master master, LinearSolution solution)
    {
        double[] prices = master.Prices(solution);
        double programSurplus = master.ProgramSurplus(solution),
            noise = solution.Objective * _tolerance * Polish / Math.Max(1, _buyers.Pools.Length);
        bool improved = false;
        foreach (double weight in double.IsFinite(_buyers.Best.Ceiling) ? Smoothing : [0])
        {
            // The programs' surplus is convex in the prices, so the same mix of two ceilings is a ceiling.
            var (bestPrices, bestSurplus, _) = _buyers.Best;
            double[] trial = weight == 0 ? prices : [.. prices.Zip(bestPrices, (latest, best) => latest + (weight * (best - latest)))];
            MasterColumn[] columns = _buyers.Respond(trial);
            _buyers.Certify(trial, columns, programSurplus + (weight * (bestSurplus - programSurplus)));
            MasterColumn[] better = Array.FindAll(
                columns,
                column => column.SurplusAt(prices) > master.Hurdle(solution, column.Pool) + noise
            );
            Array.ForEach(better, master.Add);
            improved |= better.Length > 0;

            // Beside programs a round of the master costs far more than responses do, so it gets the columns of every weight.
            if (improved && master.Programs.Length == 0)
                break;
        }

        return improved;
    }

    private bool IsCloseEnough(double reached, int round)
    {
        double ceiling = _buyers.Best.Ceiling,
            shortfall = _buyers.Shortfall;
        bool polished = round >= (_buyers.AreFew ? PolishRounds : 0) || ceiling <= reached * (1 + (_tolerance * Polish));
        return polished && ceiling * (1 + shortfall) <= reached * (1 + shortfall + ((_tolerance - shortfall) / 10));
    }

    /// <summary>The bound on what the sale adds to the salvage of the whole supply.</summary>
    private double CheckedBound(Allotment[] allotments)
    {
        var (prices, _, ceiling) = _buyers.Best;
        double[] charges = _buyers.Costs.ChargesAt(prices);
        double reached = 0,
            forgone = 0,
            allCharges = 0;
        foreach (BuyerKind kind in _market.Present)
        {
            reached += kind.Expected * allotments[kind.Index].Value;
            for (int local = 0; local < kind.Items.Length; local++)
            {
                int item = kind.Items[local];
                forgone += kind.Expected * allotments[kind.Index].Caps[local] * _buyers.Costs.Forgone[item];
                allCharges += charges[item] < IResponder.Prohibitive ? kind.Expected * charges[item] : 0;
            }
        }

        reached -= forgone;
        double shift = _buyers.Shortfall == 0 ? 0 : allCharges * CurveRefiner.CapShift;
        double bound = (1 + _buyers.Shortfall) * (ceiling + shift);

        // A profit is a difference, so its rounding errors go with the size of the costs.
        double noise = Tolerance.Arithmetic * forgone;
        if (reached > (bound * (1 + Tolerance.Solver)) + noise)
        {
            throw new RefusalException(
                FailureKind.Assumption,
                $"Caps were found that earn {reached:G7}, yet the best responses allow only {bound:G7}. "
                    + "A model's best response does not maximise its benchmark; run 'exante check' to find which."
            );
        }

        return bound <= (reached * (1 + _tolerance)) + noise + (_market.HasCosts ? 2 * shift : 0)
            ? Math.Max(bound, reached)
            : throw new RefusalException(
                FailureKind.Fault,
                $"The relaxation's optimum lies between {reached:G9} and {bound:G9}, and the solver could not narrow "
                    + $"that to the tolerance of {_tolerance}. Raise 'tolerance' in the market file."
            );
    }
}
