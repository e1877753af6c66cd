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
    private const string Phase = "Solving the relaxation";
    private const int MostRounds = 5_000;

    // Within the tolerance, rounds go on for a while toward this share of it, so that small markets come out exact.
    private const double Polish = 1e-5;
    private const int PolishRounds = 30;

    private const int ExactRounds = 200;
    private const int SampledRounds = 30;
    private const int CorrectingRounds = 8;
    private const int FirstSample = 2_000;
    private const int SampleGrowth = 3;
    private const int LeastStride = 8;
    private const double LastStep = 0.002;

    // With no more items than this, counted over all distinct buyers, a round costs next to nothing.
    private const int SmallMarket = 30_000;

    // A variable of a program costs about as much to solve for as this many items of buyers who respond directly.
    private const double ItemsPerVariable = 20;

    // The weights of the best prices so far against the master's, tried in turn until a column improves.
    private static readonly double[] Smoothing = [0.8, 0.4, 0];

    // The first steps of the walks that correct a sample's prices, as shares of a price.
    private static readonly double[] CorrectingSteps = [0.04, 0.008];

    private readonly Stock _stock;
    private readonly CheckedMarket _market;
    private readonly Workers _workers;
    private readonly BuyerKind[] _direct;
    private readonly SaleCosts _costs;
    private readonly Pool[] _pools;
    private readonly double _tolerance,
        _shortfall;
    private readonly long _directItems;
    private readonly bool _isSmall;
    private (double[] Prices, double ProgramSurplus, double Ceiling) _best = ([], 0, double.PositiveInfinity);

    private RelaxationSolver(Stock stock, Workers workers)
    {
        CheckedMarket market = stock.Market;
        (_stock, _market, _workers, _tolerance) = (stock, market, workers, market.Options.Tolerance);
        _direct = Array.FindAll(market.Present, kind => kind.Buyer is IDirectBuyer);
        _shortfall = _direct.Select(kind => new GuardedBuyer(kind).Shortfall).DefaultIfEmpty().Max();
        _costs = new(market, _shortfall);
        _pools = Pool.Split(_direct, _costs);
        _directItems = _direct.Sum(kind => (long)kind.Items.Length);
        _isSmall = _directItems <= SmallMarket;
    }

    private double[] FreePrices => new PriceWalk(_market, new double[_market.Supplies.Length]).Prices;

    public static RelaxedMarket Solve(CheckedMarket market, Workers workers) => new RelaxationSolver(new(market), workers).Solve();

    /// <summary>For each item, a rate at which the optimum changes with its supply, before salvage.</summary>
    public static double[] Rates(Stock stock)
    {
        RelaxationSolver solver = new(stock, Workers.Single);
        using Master master = new(stock, solver._costs, solver._pools.Length);
        return solver.RatesIn(master, solver.Optimise(master));
    }

    private RelaxedMarket Solve()
    {
        _workers.Report(Phase, 0);
        using Master master = new(_stock, _costs, _pools.Length);
        LinearSolution solution = Optimise(master);
        Allotment[] allotments = CapRecovery.Allot(_market, _pools, master, solution, _workers);
        double?[] shadowPrices =
        [
            .. _best.Prices.Select(
                (price, item) => _market.Supplies[item] == 0 ? (double?)null : price + master.BinPremium(solution, item)
            ),
        ];
        double[] rates = RatesIn(master, solution);
        double size = _directItems + master.Programs.Sum(program => ItemsPerVariable * program.Size);
        double bound = CheckedBound(allotments) + _market.SalvageOfSupply;
        return new RelaxedMarket(bound, shadowPrices, allotments, new(() => UnitWorths.Find(_market, rates, size, _workers)));
    }

    private LinearSolution Optimise(Master master)
    {
        foreach (MasterColumn column in FirstColumns(canCertify: master.Programs.Length == 0).Where(column => column.Value > 0))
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
        [.. _best.Prices.Select((price, item) => price + master.BinPremium(solution, item) + master.DemandPremium(solution, item))];

    /// <summary>Walks to nearly clearing prices, and gives the columns around them.</summary>
    private List<MasterColumn> FirstColumns(bool canCertify)
    {
        if (_pools.Length == 0)
            return [];
        PriceWalk walk = _isSmall ? WalkExactly(canCertify) : WalkOnSamples(canCertify);

        // Between prices a little too high and a little too low, each item's caps can be blended to meet its supply exactly.
        double[] dear = walk.PricesAt(3),
            cheap = walk.PricesAt(-3);
        MasterColumn[] few = Respond(dear),
            many = Respond(cheap);
        if (canCertify)
            Certify(few, 0);
        double[] least = Demand(few),
            most = Demand(many);
        double[] shares =
        [
            .. least.Select((fewest, item) => most[item] > fewest ? Math.Clamp((_stock[item] - fewest) / (most[item] - fewest), 0, 1) : 0),
        ];
        return [.. Respond(new Proposal(_costs, dear, cheap, shares)), .. few, .. many];
    }

    private PriceWalk WalkExactly(bool canCertify)
    {
        MasterColumn[] free = Respond(FreePrices);
        if (canCertify)
            Certify(free, 0);
        PriceWalk walk = new(_market, AveragePrices(free));
        for (int round = 0; round < ExactRounds && walk.Precision > _tolerance * Polish; round++)
        {
            _workers.Report(Phase, 0.5 * round / ExactRounds);
            MasterColumn[] columns = Respond(walk.Prices);
            if (canCertify)
                Certify(columns, 0);
            walk.Step([.. Demand(columns).Select((demand, item) => demand - _stock.ExtraOf(item))]);
        }

        return walk;
    }

    /// <summary>Comes close on a sample of the buyers, and closer once all of them have shown how far off its demand is.</summary>
    private PriceWalk WalkOnSamples(bool canCertify)
    {
        int stride = Math.Max(1, _direct.Length / FirstSample);
        PriceWalk walk = new(_market, AveragePrices(Respond(FreePrices, stride)));
        Walk(walk, SampledRounds, stride, new double[_market.Supplies.Length]);
        if (stride == 1)
            return walk;

        foreach (double step in CorrectingSteps)
        {
            MasterColumn[] all = Respond(walk.Prices);
            if (canCertify)
                Certify(all, 0);
            stride = Math.Min(stride, Math.Max(LeastStride, stride / SampleGrowth));
            double[] missed = [.. Demand(all).Zip(Demand(Respond(walk.Prices, stride)), (exact, sampled) => exact - sampled)];
            walk.Restart(step);
            Walk(walk, CorrectingRounds, stride, missed);
        }

        walk.Restart(LastStep);
        return walk;
    }

    private void Walk(PriceWalk walk, int rounds, int stride, double[] missed)
    {
        for (int round = 0; round < rounds && walk.Precision > _tolerance; round++)
            walk.Step([.. Demand(Respond(walk.Prices, stride)).Zip(missed, (sampled, rest) => sampled + rest)]);
    }

    /// <summary>Adds columns that would improve the solution. False means that there are none.</summary>
    private bool Improve(Master master, LinearSolution solution)
    {
        double[] prices = master.Prices(solution);
        double programSurplus = master.ProgramSurplus(solution),
            noise = solution.Objective * _tolerance * Polish / Math.Max(1, _pools.Length);
        bool improved = false;
        foreach (double weight in double.IsFinite(_best.Ceiling) ? Smoothing : [0])
        {
            // The programs' surplus is convex in the prices, so the same mix of two ceilings is a ceiling.
            double[] trial = weight == 0 ? prices : [.. prices.Zip(_best.Prices, (latest, best) => latest + (weight * (best - latest)))];
            MasterColumn[] columns = Respond(trial);
            Certify(columns, programSurplus + (weight * (_best.ProgramSurplus - programSurplus)), trial);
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
        bool polished = round >= (_isSmall ? PolishRounds : 0) || _best.Ceiling <= reached * (1 + (_tolerance * Polish));
        return polished && _best.Ceiling * (1 + _shortfall) <= reached * (1 + _shortfall + ((_tolerance - _shortfall) / 10));
    }

    private void Certify(MasterColumn[] responses, double programSurplus, double[]? prices = null)
    {
        prices ??= responses[0].Proposal.Prices;
        double ceiling =
            programSurplus
            + responses.Sum(column => column.SurplusAt(prices))
            + prices.Select((price, item) => price * _stock[item]).Sum();
        if (ceiling < _best.Ceiling)
            _best = (prices, programSurplus, ceiling);
    }

    /// <summary>The bound on what the sale adds to the salvage of the whole supply.</summary>
    private double CheckedBound(Allotment[] allotments)
    {
        double[] charges = _costs.ChargesAt(_best.Prices);
        double reached = 0,
            forgone = 0,
            allCharges = 0;
        foreach (BuyerKind kind in _market.Present)
        {
            reached += kind.Expected * allotments[kind.Index].Value;
            for (int local = 0; local < kind.Items.Length; local++)
            {
                int item = kind.Items[local];
                forgone += kind.Expected * allotments[kind.Index].Caps[local] * _costs.Forgone[item];
                allCharges += charges[item] < IResponder.Prohibitive ? kind.Expected * charges[item] : 0;
            }
        }

        reached -= forgone;
        double shift = _shortfall == 0 ? 0 : allCharges * CurveRefiner.CapShift;
        double bound = (1 + _shortfall) * (_best.Ceiling + shift);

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

    private MasterColumn[] Respond(double[] prices, int stride = 1) => Respond(new Proposal(_costs, prices), stride);

    private MasterColumn[] Respond(Proposal proposal, int stride = 1)
    {
        var columns = new MasterColumn[_pools.Length];
        (_direct.Length > _pools.Length ? _workers : Workers.Single).For(
            _pools.Length,
            () => new Pool.Buffers(_market),
            (scratch, pool) => columns[pool] = _pools[pool].Respond(proposal, scratch, stride)
        );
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
