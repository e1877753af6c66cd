namespace ExAnte.Engine.Relaxation.LinearPrograms;

/// <summary>One way to run GLOP.</summary>
/// <param name="Parameters">In GLOP's text format.</param>
/// <param name="Patience">
/// The pivots allowed for each row and variable. Counting pivots, not seconds, ends a stall at the same point in every run.
/// </param>
/// <param name="PrefersDual">
/// Whether to use the dual simplex method, except after new variables, which only the primal one can resume from.
/// </param>
internal sealed record SolverSettings(string Parameters, int Patience, bool PrefersDual)
{
    private const string Strict = "primal_feasibility_tolerance:1e-9 dual_feasibility_tolerance:1e-9";

    // GLOP's own presolve and scaling change with every new row, so it could not resume from the last basis.
    private const string Resumable = "use_preprocessing:false use_scaling:false";

    /// <summary>From the fastest to the safest.</summary>
    public static IReadOnlyList<SolverSettings> Ladder { get; } =
    [
        new($"{Strict} {Resumable}", 4, PrefersDual: true),
        new(
            $"{Strict} {Resumable} perturb_costs_in_dual_simplex:true lu_factorization_pivot_threshold:0.2 random_seed:2",
            10,
            PrefersDual: true
        ),
        new($"{Strict} use_preprocessing:false", 20, PrefersDual: false),
        new("primal_feasibility_tolerance:1e-11 dual_feasibility_tolerance:1e-11", 50, PrefersDual: false),
    ];

    public string Text(int size, bool hasNewVariables) =>
        $"{Parameters} use_dual_simplex:{(PrefersDual && !hasNewVariables ? "true" : "false")} max_number_of_iterations:{10_000 + ((long)Patience * size)}";
}
