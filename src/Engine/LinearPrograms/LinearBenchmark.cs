using ExAnte.Engine.Buyers;

namespace ExAnte.Engine.LinearPrograms;

/// <summary>Solves one buyer's program on its own.</summary>
internal static class LinearBenchmark
{
    public static LinearOutcome AtCaps(Member member, double[] caps)
    {
        using LinearProgram program = new();
        EmbeddedProgram buyer = new(program, member, 1, caps);
        int[] rows = Array.ConvertAll(caps, cap => program.AddOpenRow(cap, cap));
        foreach (var (item, variable, probability) in buyer.Sales)
            program.AddTerm(rows[item], buyer.Shared(variable), probability);
        return buyer.OutcomeOf(buyer.ValuesIn(EmbeddedProgram.SolveWithLazyRows(program, [buyer])));
    }

    /// <summary>The solution with the greatest objective less the prices of what it sells.</summary>
    public static LinearOutcome AtPrices(Member member, double[] prices)
    {
        using LinearProgram program = new();
        EmbeddedProgram buyer = new(program, member, 1);
        foreach (var (item, variable, probability) in buyer.Sales)
            program.AddToObjective(buyer.Shared(variable), -prices[item] * probability);
        return buyer.OutcomeOf(buyer.ValuesIn(EmbeddedProgram.SolveWithLazyRows(program, [buyer])));
    }
}
