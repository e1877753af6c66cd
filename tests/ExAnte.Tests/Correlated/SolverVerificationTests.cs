using ExAnte.Engine.Common;
using ExAnte.Engine.Relaxation.LinearPrograms;

namespace ExAnte.Tests.Correlated;

/// <summary>Uses: maximise 3x + 2y with x + y at most 4, x at most 3 and y at most 3. The optimum is 11, and the row's dual is 2.</summary>
public sealed class SolverVerificationTests
{
    // GLOP then calls optimal a point that breaks the row.
    private static readonly SolverSettings Sloppy = new(
        "use_preprocessing:false use_scaling:false primal_feasibility_tolerance:1 solution_feasibility_tolerance:10",
        Patience: 4,
        PrefersDual: true
    );

    [Theory]
    [InlineData(3, 1, 2, null)]
    [InlineData(3, 1.00001, 2, "a row is broken")]
    [InlineData(3, 0.9999, 2, "of a possible")]
    [InlineData(3, 1, 1.9, "of a possible")]
    [InlineData(3, double.NaN, 2, "a row is broken")]
    [InlineData(3, 1, double.NaN, "of a possible")]
    public void An_answer_must_keep_the_rows_and_be_proved_optimal_by_its_duals(double x, double y, double dual, string? fault)
    {
        ProgramData data = new()
        {
            Uppers = { 3, 3 },
            Objective = { 3, 2 },
            Limits = { 4 },
            RowSizes = { 3 },
            Terms = { (0, 0, 1), (0, 1, 1) },
        };
        LinearSolution solution = LinearSolution.Verify(data, [x, y], [dual], out string found);
        Assert.Equal(fault is null ? 11 : null, solution?.Objective);
        Assert.Contains(fault ?? "", found ?? "");
    }

    [Fact]
    public void An_inaccurate_solve_is_retried_with_safer_settings() => Assert.Equal(11, Solve(Sloppy, SolverSettings.Ladder[0]), 1e-9);

    [Fact]
    public void An_inaccurate_solve_with_no_settings_left_is_reported()
    {
        RefusalException refusal = Assert.Throws<RefusalException>(() => Solve(Sloppy));
        Assert.Equal(FailureKind.Fault, refusal.Kind);
        Assert.Contains("a row is broken", refusal.Message);
    }

    [Fact]
    public void Each_of_the_settings_is_understood_and_works_alone() =>
        Assert.All(SolverSettings.Ladder, settings => Assert.Equal(11, Solve(settings), 1e-9));

    private static double Solve(params SolverSettings[] ladder)
    {
        using LinearProgram program = new(ladder);
        program.AddRow([program.AddVariable(3, 3), program.AddVariable(3, 2)], [1, 1], 4);
        return program.Solve().Objective;
    }
}
