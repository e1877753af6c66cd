using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Relaxation.LinearPrograms;

/// <summary>Solves one buyer's program on its own.</summary>
internal static class LinearBenchmark
{
    // A larger program nearly always needs some lottery, and solving it again would be slow.
    private const int MostVariablesToRound = 500;

    // Small enough only to break ties, as a share of the objective.
    private const double Nudge = 1e-6;

    public static LinearOutcome AtCaps(BuyerKind kind, double[] caps)
    {
        var (buyer, values) = Solve(kind, caps, nudges: []);
        return WithoutNeedlessLottery(buyer, values, (item, _) => caps[item]);
    }

    /// <summary>The solution with the greatest objective less the prices of what it sells.</summary>
    public static LinearOutcome AtPrices(BuyerKind kind, double[] prices)
    {
        using LinearProgram program = new();
        EmbeddedProgram buyer = new(program, kind, 1);
        foreach (var (item, variable, probability) in buyer.Sales)
            program.AddToObjective(buyer.Shared(variable), -prices[item] * probability);
        double[] values = buyer.ValuesIn(EmbeddedProgram.SolveWithLazyRows(program, [buyer]));
        return WithoutNeedlessLottery(buyer, values, (item, sold) => prices[item] == 0 ? kind.Demand(item) : sold);
    }

    /// <summary>The outcome of a solution, or of one that earns the same and gives every type whole units, if room allows one.</summary>
    /// <param name="buyer">Her program.</param>
    /// <param name="values">A solution of it.</param>
    /// <param name="room">The most of one of her items that she may be sold, given what the solution sells.</param>
    public static LinearOutcome WithoutNeedlessLottery(EmbeddedProgram buyer, double[] values, Func<int, double, double> room)
    {
        LinearOutcome outcome = buyer.OutcomeOf(values);
        double[] caps = [.. outcome.Caps.Select((sold, item) => room(item, sold))];
        var lotteries = buyer.Sales.Where(sale => !IsWhole(values[sale.Variable])).ToList();
        bool hasRoom = lotteries.TrueForAll(sale => caps[sale.Item] > outcome.Caps[sale.Item] * (1 + Tolerance.Solver));
        if (lotteries.Count == 0 || !hasRoom || values.Length > MostVariablesToRound)
            return outcome;

        var (again, rounded) = Solve(buyer.Kind, caps, lotteries.ConvertAll(sale => (sale.Variable, Nudge * outcome.Value)));
        if (!again.Sales.All(sale => IsWhole(rounded[sale.Variable])))
            return outcome;
        LinearOutcome sure = again.OutcomeOf(rounded);
        return sure.Value >= outcome.Value * (1 - Tolerance.Arithmetic) ? sure : outcome;
    }

    private static bool IsWhole(double units) => Math.Abs(units - Math.Round(units)) <= Tolerance.Arithmetic * Math.Max(1, units);

    private static (EmbeddedProgram Buyer, double[] Values) Solve(BuyerKind kind, double[] caps, List<(int Variable, double Gain)> nudges)
    {
        using LinearProgram program = new();
        EmbeddedProgram buyer = new(program, kind, 1, caps);
        int[] rows = Array.ConvertAll(caps, cap => program.AddOpenRow(cap, cap));
        foreach (var (item, variable, probability) in buyer.Sales)
            program.AddTerm(rows[item], buyer.Shared(variable), probability);
        foreach (var (variable, gain) in nudges)
            program.AddToObjective(buyer.Shared(variable), gain);
        return (buyer, buyer.ValuesIn(EmbeddedProgram.SolveWithLazyRows(program, [buyer])));
    }
}
