namespace ExAnte.Engine.Relaxation.LinearPrograms;

/// <summary>Lowers a buyer's variables' upper limits to what her share of the stock implies.</summary>
/// <remarks>
/// Errors are measured against upper limits. Where a million buyers share ten units, every variable is far below its stated limit,
/// and the solver's tolerance would swamp the solution. No feasible point is cut off.
/// </remarks>
internal static class ImpliedBounds
{
    // A derived limit with room to spare is never tight, so the dual weight stays on the row that implies it.
    private const double Room = 2;
    private const int Passes = 2;

    public static double[] Of(StatedProgram program, double[] caps)
    {
        double[] uppers = [.. program.Uppers];
        foreach (var (item, variable, probability) in program.Sales.Where(sale => sale.Probability > 0))
            uppers[variable] = Math.Min(uppers[variable], Room * caps[item] / probability);
        for (int pass = 0; pass < Passes; pass++)
        {
            foreach (Row row in program.Rows)
                Tighten(uppers, row);
        }

        return uppers;
    }

    private static void Tighten(double[] uppers, Row row)
    {
        var (variables, coefficients, available) = row;
        for (int at = 0; at < variables.Length; at++)
            available -= Math.Min(0, coefficients[at]) * uppers[variables[at]];
        for (int at = 0; at < variables.Length; at++)
        {
            if (coefficients[at] > 0)
                uppers[variables[at]] = Math.Min(uppers[variables[at]], Room * available / coefficients[at]);
        }
    }
}
