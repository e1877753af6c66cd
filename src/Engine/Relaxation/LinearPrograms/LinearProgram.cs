using System.Runtime.InteropServices;
using ExAnte.Engine.Common;
using ExAnte.Engine.Relaxation.LinearPrograms.Interior;

namespace ExAnte.Engine.Relaxation.LinearPrograms;

/// <summary>Maximises a linear objective over bounded variables and "at most" rows. It can grow between solves.</summary>
/// <remarks>Callers use their own units. No answer is returned before it has been verified against the rows as they were stated.</remarks>
internal sealed class LinearProgram(IReadOnlyList<SolverSettings> ladder) : IDisposable
{
    // The interior method takes a bit for each pair of variables, which comes to 450 MB here.
    private const int MostInteriorVariables = 60_000;

    private readonly ProgramData _data = new();
    private GlopSession? _session;
    private int _rung;

    public LinearProgram()
        : this(SolverSettings.Ladder) { }

    /// <summary>Adds a variable from zero to a finite upper limit.</summary>
    public int AddVariable(double upper, double objective)
    {
        _data.Uppers.Add(upper);
        _data.Objective.Add(objective);
        return _data.Uppers.Count - 1;
    }

    /// <summary>Changes a variable's objective. Call it before the first solve.</summary>
    public void AddToObjective(int variable, double amount) => _data.Objective[variable] += amount;

    /// <summary>Adds a whole row, whose limit is at least zero.</summary>
    public int AddRow(ReadOnlySpan<int> variables, ReadOnlySpan<double> coefficients, double limit)
    {
        int row = AddOpenRow(limit, Row.Size(variables, coefficients, CollectionsMarshal.AsSpan(_data.Uppers)));
        for (int at = 0; at < variables.Length; at++)
            AddTerm(row, variables[at], coefficients[at]);
        return row;
    }

    /// <summary>Adds a row whose terms come later, through <see cref="AddTerm"/>. Its errors are measured against its size.</summary>
    public int AddOpenRow(double limit, double size)
    {
        _data.Limits.Add(limit);
        _data.RowSizes.Add(size > 0 ? size : 1);
        return _data.Limits.Count - 1;
    }

    public double LimitOf(int row) => _data.Limits[row];

    /// <summary>Changes a row's limit. Call it before the first solve.</summary>
    public void AddToLimit(int row, double amount) => _data.Limits[row] += amount;

    public void AddTerm(int row, int variable, double coefficient)
    {
        if (coefficient != 0)
            _data.Terms.Add((row, variable, coefficient));
    }

    /// <summary>Solves by the interior point method, which is faster on a large program but can give up, with null.</summary>
    /// <param name="addRows">Adds left-out rows that the values break. It is called on the way, before they are a solution.</param>
    public LinearSolution? SolveFromInside(Action<double[]> addRows)
    {
        // Once the simplex method has had to take over, it resumes from its last solution.
        return _session is null && _data.Uppers.Count <= MostInteriorVariables ? InteriorSearch.Solve(_data, addRows) : null;
    }

    public LinearSolution Solve()
    {
        string? fault = null;

        // Settings that failed on an earlier, smaller program get another turn, but last.
        for (int tried = 0; tried < ladder.Count; tried++, _rung = (_rung + 1) % ladder.Count)
        {
            _session ??= new GlopSession(_data, ladder[_rung]);
            if (_session.Solve(out fault) is var (values, duals) && LinearSolution.Verify(_data, values, duals, out fault) is { } solution)
                return solution;
            _session.Dispose();
            _session = null;
        }

        throw new RefusalException(
            FailureKind.Fault,
            $"The linear program could not be solved accurately, even with safer settings: {fault}."
        );
    }

    public void Dispose() => _session?.Dispose();
}
