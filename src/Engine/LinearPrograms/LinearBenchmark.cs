using ExAnte.Engine.Buyers;

namespace ExAnte.Engine.LinearPrograms;

/// <summary>Solves one buyer's program on its own.</summary>
internal static class LinearBenchmark
{
    public static LinearOutcome AtCaps(Member member, double[] caps)
    {
        using LinearProgram program = new();
        EmbeddedProgram buyer = new(program, member, 1);
        int[] rows = Array.ConvertAll(caps, cap => program.AddOpenRow(cap, cap));
        foreach (var (item, variable, probability) in buyer.Sales)
            program.AddTerm(rows[item], buyer.Shared(variable), probability);
        double[] values = buyer.ValuesIn(EmbeddedProgram.SolveWithLazyRows(program, [buyer]));

        // Noise must not sell an item that has no stock.
        foreach (var (item, variable, probability) in buyer.Sales)
            values[variable] = caps[item] == 0 && probability > 0 ? 0 : values[variable];
        return buyer.OutcomeOf(values);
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
