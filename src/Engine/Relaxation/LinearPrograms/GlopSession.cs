using Google.OrTools.LinearSolver;

namespace ExAnte.Engine.Relaxation.LinearPrograms;

/// <summary>Keeps GLOP in step with a growing program, scaled so that variables, rows and the objective are all of size 1.</summary>
/// <remarks>GLOP is used because HiGHS returns wrong duals through this wrapper.</remarks>
internal sealed class GlopSession(ProgramData data, SolverSettings settings) : IDisposable
{
    private readonly Solver _solver = SolverLibrary.NewGlop();
    private readonly List<Variable> _variables = [];
    private readonly List<Constraint> _rows = [];
    private readonly double _objectiveSize = data.ObjectiveSize is > 0 and var size ? size : 1;
    private int _termsSent;

    public (double[] Values, double[] Duals)? Solve(out string? fault)
    {
        bool hasNewVariables = _variables.Count > 0 && _variables.Count < data.Uppers.Count;
        SendAdditions();
        _solver.Objective().SetMaximization();
        if (!_solver.SetSolverSpecificParametersAsString(settings.Text(_rows.Count + _variables.Count, hasNewVariables)))
            throw new InvalidOperationException($"GLOP does not understand the settings '{settings.Parameters}'.");
        Solver.ResultStatus status = _solver.Solve();
        fault = status == Solver.ResultStatus.OPTIMAL ? null : $"the solver's status was {status}";
        if (fault is not null)
            return null;
        return (
            [.. _variables.Select((variable, at) => variable.SolutionValue() * data.Uppers[at])],
            [.. _rows.Select((row, at) => row.DualValue() * _objectiveSize / data.RowSizes[at])]
        );
    }

    public void Dispose() => _solver.Dispose();

    private void SendAdditions()
    {
        Google.OrTools.LinearSolver.Objective objective = _solver.Objective();
        for (int at = _variables.Count; at < data.Uppers.Count; at++)
        {
            _variables.Add(_solver.MakeNumVar(0, 1, ""));
            objective.SetCoefficient(_variables[at], data.Objective[at] * data.Uppers[at] / _objectiveSize);
        }

        for (int at = _rows.Count; at < data.Limits.Count; at++)
            _rows.Add(_solver.MakeConstraint(double.NegativeInfinity, data.Limits[at] / data.RowSizes[at]));
        for (; _termsSent < data.Terms.Count; _termsSent++)
        {
            var (row, variable, coefficient) = data.Terms[_termsSent];
            double scaled = coefficient * data.Uppers[variable] / data.RowSizes[row];
            if (scaled != 0)
                _rows[row].SetCoefficient(_variables[variable], _rows[row].GetCoefficient(_variables[variable]) + scaled);
        }
    }
}
