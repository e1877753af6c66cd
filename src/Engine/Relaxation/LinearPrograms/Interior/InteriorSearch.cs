using System.Numerics.Tensors;

namespace ExAnte.Engine.Relaxation.LinearPrograms.Interior;

/// <summary>Mehrotra's primal-dual interior point method, with Gondzio's corrections, on a program that gains rows on the way.</summary>
/// <remarks>
/// The simplex method needs more pivots, and dearer ones, the larger a menu is, and thousands more for each batch of left-out rows.
/// This needs a few dozen steps in all. It is scaled as for GLOP, and a variable's two limits are rows like the others.
/// </remarks>
internal sealed class InteriorSearch
{
    private const int MostSteps = 250;
    private const int Corrections = 3;
    private const double ToBoundary = 0.95;
    private const double LeastAim = 0.01;

    // A row gives way by this much for each unit that its dual moves, which keeps the equations solvable as slacks vanish.
    private const double Softness = 1e-10;

    // The least slack of a new row, beside that of a row whose slack equals its dual.
    private const double LeastRoom = 0.03;

    // Shares of the objective. So small a gap leaves a variable that belongs at a limit within rounding of it.
    private const double FinalGap = 1e-10;
    private const double GapToAddRows = 0.3;

    private readonly ProgramData _data;
    private readonly double _objectiveSize;
    private readonly double[] _objective;
    private readonly double[] _values;
    private readonly List<Row> _rows = [];
    private readonly NormalEquations _equations;
    private int _termsTaken;
    private double[] _slacks = [];
    private double[] _duals = [];

    private InteriorSearch(ProgramData data)
    {
        _data = data;
        _objectiveSize = data.ObjectiveSize is > 0 and var size ? size : 1;
        _objective = [.. data.Objective.Select((gain, variable) => gain * data.Uppers[variable] / _objectiveSize)];
        _values = [.. Enumerable.Repeat(0.5, _objective.Length)];
        _equations = new(_rows, _values.Length);
        for (int variable = 0; variable < _values.Length; variable++)
            _rows.AddRange(new Row([variable], [-1], 0), new Row([variable], [1], 1));
    }

    private int LimitRows => 2 * _values.Length;

    /// <summary>The sum over rows of slack times dual, which is zero at the optimum.</summary>
    private double Gap => TensorPrimitives.Dot<double>(_slacks, _duals);

    /// <summary>A verified solution, or null where this method finds none.</summary>
    /// <param name="data">The program.</param>
    /// <param name="addRows">Adds left-out rows that some values break to the program.</param>
    public static LinearSolution? Solve(ProgramData data, Action<double[]> addRows) => new InteriorSearch(data).Search(addRows);

    private static double Reach(double[] from, double[] change)
    {
        double fastest = ToBoundary;
        for (int row = 0; row < from.Length; row++)
        {
            if (-change[row] > fastest * from[row])
                fastest = -change[row] / from[row];
        }

        return ToBoundary / fastest;
    }

    private LinearSolution? Search(Action<double[]> addRows)
    {
        TakeNewRows(product: 1);
        LinearSolution? best = null;
        for (int step = 0; step < MostSteps && TryStep(); step++)
        {
            double gap = Gap / Math.Max(1, Math.Abs(TensorPrimitives.Dot<double>(_objective, _values)));
            if (!double.IsFinite(gap))
                break;
            if (gap > GapToAddRows)
                continue;
            addRows(StatedValues());
            if (TakeNewRows(Gap / _rows.Count))
            {
                best = null;
                continue;
            }

            // Near the end, rounding can spoil a step. The solution before it then stands.
            LinearSolution? solution = LinearSolution.Verify(_data, StatedValues(), StatedDuals(), out _);
            if (solution is null && best is not null)
                break;
            best = solution;
            if (gap < FinalGap && best is not null)
                break;
        }

        return best;
    }

    private double[] StatedValues() => [.. _values.Select((value, variable) => Math.Clamp(value, 0, 1) * _data.Uppers[variable])];

    private double[] StatedDuals() => [.. _data.RowSizes.Select((size, row) => _duals[LimitRows + row] * _objectiveSize / size)];

    /// <summary>A new row starts with room to spare even where it is broken, and with this product of slack and dual.</summary>
    private bool TakeNewRows(double product)
    {
        int known = _slacks.Length;
        var terms = _data.Terms.Skip(_termsTaken).ToLookup(term => term.Row, term => (term.Variable, term.Coefficient));
        _termsTaken = _data.Terms.Count;
        for (int row = _rows.Count - LimitRows; row < _data.Limits.Count; row++)
            _rows.Add(Scaled(row, terms[row]));
        if (_rows.Count == known)
            return false;

        Array.Resize(ref _slacks, _rows.Count);
        Array.Resize(ref _duals, _rows.Count);
        for (int row = known; row < _rows.Count; row++)
        {
            double room = _rows[row].Limit - _rows[row].Load(_values);
            _slacks[row] = row < LimitRows ? room : Math.Max(Math.Abs(room), LeastRoom * Math.Sqrt(product));
            _duals[row] = product / _slacks[row];
        }

        return true;
    }

    private Row Scaled(int row, IEnumerable<(int Variable, double Coefficient)> terms)
    {
        Dictionary<int, double> sums = [];
        double size = _data.RowSizes[row];
        foreach (var (variable, coefficient) in terms)
            sums[variable] = sums.GetValueOrDefault(variable) + (coefficient * _data.Uppers[variable] / size);
        return new([.. sums.Keys], [.. sums.Values], _data.Limits[row] / size);
    }

    private double SoftSlack(int row) => _slacks[row] + (Softness * _duals[row]);

    private bool TryStep()
    {
        double[] weights = new double[_rows.Count];
        for (int row = 0; row < weights.Length; row++)
            weights[row] = _duals[row] / SoftSlack(row);
        if (!_equations.TryFactor(weights))
            return false;

        // The gap that a move straight for the optimum would leave says how far to aim.
        double[] targets = new double[_rows.Count];
        Move bold = MoveToward(targets);
        double left = TensorPrimitives.Sum<double>(ProductsAfter(bold, beyond: 0)) / Gap;
        double aim = Math.Clamp(Math.Pow(left, 3), LeastAim, 1) * Gap / _rows.Count;
        for (int row = 0; row < targets.Length; row++)
            targets[row] = aim - (bold.Slacks[row] * bold.Duals[row]);
        Move move = Corrected(MoveToward(targets), targets, aim);

        TensorPrimitives.MultiplyAdd<double>(move.Values, move.PrimalReach, _values, _values);
        TensorPrimitives.MultiplyAdd<double>(move.Slacks, move.PrimalReach, _slacks, _slacks);
        TensorPrimitives.MultiplyAdd<double>(move.Duals, move.DualReach, _duals, _duals);
        return true;
    }

    /// <summary>Lengthens a move, by aiming the products that would stop a longer one back toward the others.</summary>
    private Move Corrected(Move move, double[] targets, double aim)
    {
        for (int round = 0; round < Corrections && Math.Min(move.PrimalReach, move.DualReach) < 0.9; round++)
        {
            double[] products = ProductsAfter(move, beyond: 0.25);
            for (int row = 0; row < targets.Length; row++)
                targets[row] += Math.Max(Math.Clamp(products[row], aim / 10, aim * 10) - products[row], -aim * 10);
            Move longer = MoveToward(targets);
            if (!(longer.PrimalReach + longer.DualReach > move.PrimalReach + move.DualReach))
                break;
            move = longer;
        }

        return move;
    }

    private double[] ProductsAfter(Move move, double beyond)
    {
        double primal = Math.Min(1, move.PrimalReach + beyond);
        double dual = Math.Min(1, move.DualReach + beyond);
        double[] products = new double[_rows.Count];
        for (int row = 0; row < products.Length; row++)
            products[row] = (_slacks[row] + (primal * move.Slacks[row])) * (_duals[row] + (dual * move.Duals[row]));
        return products;
    }

    /// <summary>Newton's step toward keeping every row and pricing every variable, with these products of slack and dual.</summary>
    private Move MoveToward(double[] targets)
    {
        double[] slacks = new double[_rows.Count];
        double[] excess = new double[_rows.Count];
        double[] side = [.. _objective];
        for (int row = 0; row < slacks.Length; row++)
        {
            excess[row] = (_duals[row] * (_rows[row].Limit - _rows[row].Load(_values))) - targets[row];
            _rows[row].AddTo(side, (excess[row] / SoftSlack(row)) - _duals[row]);
        }

        double[] values = _equations.Solve(side, allowed: Math.Max(Gap / 100, 1e-8));
        double[] duals = new double[_rows.Count];
        for (int row = 0; row < slacks.Length; row++)
        {
            duals[row] = ((_duals[row] * _rows[row].Load(values)) - excess[row]) / SoftSlack(row);
            slacks[row] = ((targets[row] - (_slacks[row] * duals[row])) / _duals[row]) - _slacks[row];
        }

        return new(values, slacks, duals, Reach(_slacks, slacks), Reach(_duals, duals));
    }

    /// <summary>Changes, and the shares of them that keep every slack and every dual above zero.</summary>
    private sealed record Move(double[] Values, double[] Slacks, double[] Duals, double PrimalReach, double DualReach);
}
