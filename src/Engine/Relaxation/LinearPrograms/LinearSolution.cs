using ExAnte.Engine.Common;

namespace ExAnte.Engine.Relaxation.LinearPrograms;

/// <summary>A feasible point, with duals that prove it nearly optimal.</summary>
/// <param name="Values">One for each variable.</param>
/// <param name="Duals">One for each row, at least zero.</param>
/// <param name="Objective">The objective at the values.</param>
/// <param name="Slack">For each variable, what it adds to the duals' upper bound because they underprice it.</param>
internal sealed record LinearSolution(double[] Values, double[] Duals, double Objective, double[] Slack)
{
    /// <summary>Checks a solver's answer against the stated program, and says what is wrong with one that fails.</summary>
    public static LinearSolution? Verify(ProgramData data, double[] values, double[] duals, out string? fault)
    {
        double[] loads = new double[duals.Length],
            slack = [.. data.Objective];
        for (int variable = 0; variable < values.Length; variable++)
            values[variable] = Math.Clamp(values[variable], 0, data.Uppers[variable]);
        for (int row = 0; row < duals.Length; row++)
            duals[row] = Math.Max(0, duals[row]);
        foreach (var (row, variable, coefficient) in data.Terms)
        {
            loads[row] += coefficient * values[variable];
            slack[variable] -= coefficient * duals[row];
        }

        double objective = 0,
            bound = 0,
            worst = 0;
        for (int row = 0; row < duals.Length; row++)
        {
            worst = Math.Max(worst, (loads[row] - data.Limits[row]) / data.RowSizes[row]);
            bound += duals[row] * data.Limits[row];
        }

        for (int variable = 0; variable < values.Length; variable++)
        {
            objective += data.Objective[variable] * values[variable];
            bound += slack[variable] = Math.Max(0, slack[variable]) * data.Uppers[variable];
        }

        double gap = Math.Abs(bound - objective),
            allowed = (Tolerance.Solver * bound) + (Tolerance.Arithmetic * data.ObjectiveSize);
        fault =
            !(worst <= Tolerance.Row) ? $"a row is broken by {worst:G2} of its size"
            : !(gap <= allowed) ? $"it reached {objective:G7} of a possible {bound:G7}"
            : null;
        return fault is null ? new LinearSolution(values, duals, objective, slack) : null;
    }
}
