using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Relaxation.LinearPrograms;

/// <summary>Solves one buyer's program on its own.</summary>
internal static class LinearBenchmark
{
    public static LinearOutcome AtCaps(BuyerKind kind, double[] caps)
    {
        using LinearProgram program = new();
        EmbeddedProgram buyer = new(program, kind, 1, caps);
        int[] rows = Array.ConvertAll(caps, cap => program.AddOpenRow(cap, cap));
        foreach (var (item, variable, probability) in buyer.Sales)
            program.AddTerm(rows[item], buyer.Shared(variable), probability);
        return buyer.OutcomeOf(buyer.ValuesIn(EmbeddedProgram.SolveWithLazyRows(program, [buyer])));
    }

    /// <summary>The solution with the greatest objective less the prices of what it sells.</summary>
    public static LinearOutcome AtPrices(BuyerKind kind, double[] prices)
    {
        using LinearProgram program = new();
        EmbeddedProgram buyer = new(program, kind, 1);
        foreach (var (item, variable, probability) in buyer.Sales)
            program.AddToObjective(buyer.Shared(variable), -prices[item] * probability);
        return buyer.OutcomeOf(buyer.ValuesIn(EmbeddedProgram.SolveWithLazyRows(program, [buyer])));
    }
}
