using System.Numerics.Tensors;

namespace ExAnte.Engine.Relaxation.LinearPrograms.Interior;

/// <summary>Solves AᵀWA·x = b, for the rows A of a growing program and positive weights W.</summary>
/// <remarks>A long row, such as an item's supply, would make the factor dense. Those few are put back by Woodbury's identity.</remarks>
internal sealed class NormalEquations(List<Row> rows, int variables)
{
    private const int LongRow = 200;
    private const int MostLongRows = 500;

    // A corner of this size takes 256 MB.
    private const int GreatestCorner = 8_000;
    private const int MostRefinements = 10;

    private readonly Elimination _elimination = new(variables);
    private readonly List<double[]> _cornerSpace = [];
    private SparseCholesky? _sparse;
    private int[] _short = [];
    private int[] _long = [];
    private double[] _weights = [];
    private double[][] _solvedLong = [];
    private double[][] _amongLong = [];

    /// <summary>Takes a weight for each row. False where the rows are too dense for this method.</summary>
    public bool TryFactor(double[] weights)
    {
        if (_sparse is null || weights.Length != _weights.Length)
        {
            _short = [.. Enumerable.Range(0, rows.Count).Where(row => rows[row].Variables.Length <= LongRow)];
            _long = [.. Enumerable.Range(0, rows.Count).Where(row => rows[row].Variables.Length > LongRow)];
            _sparse = new(Array.ConvertAll(_short, row => rows[row]), _elimination);
        }

        if (_long.Length > MostLongRows || _sparse.CornerSize > GreatestCorner)
            return false;
        _weights = weights;
        _sparse.Factor(Array.ConvertAll(_short, row => weights[row]), _cornerSpace);
        FactorLongRows();
        return true;
    }

    /// <summary>Conjugate gradients take out the factor's rounding errors, until the equations' errors sum to the given amount.</summary>
    public double[] Solve(double[] side, double allowed)
    {
        double[] solution = new double[variables];
        double[] errors = [.. side];
        double[] direction = new double[variables];
        double last = 1;
        for (int round = 0; round < MostRefinements && (round == 0 || TensorPrimitives.SumOfMagnitudes<double>(errors) > allowed); round++)
        {
            double[] estimate = Estimate(errors);
            double size = TensorPrimitives.Dot<double>(errors, estimate);
            if (!(size > 0))
                break;
            TensorPrimitives.MultiplyAdd<double>(direction, size / last, estimate, direction);
            double[] image = Multiply(direction);
            double step = size / TensorPrimitives.Dot<double>(direction, image);
            TensorPrimitives.MultiplyAdd<double>(direction, step, solution, solution);
            TensorPrimitives.MultiplyAdd<double>(image, -step, errors, errors);
            last = size;
        }

        return solution;
    }

    private void FactorLongRows()
    {
        _solvedLong = new double[_long.Length][];
        _amongLong = new double[_long.Length][];
        for (int at = 0; at < _long.Length; at++)
        {
            double[] dense = new double[variables];
            rows[_long[at]].AddTo(dense, 1);
            double[] solved = _solvedLong[at] = _sparse!.Solve(dense);
            _amongLong[at] = Array.ConvertAll(_long[..(at + 1)], row => rows[row].Load(solved));
            _amongLong[at][at] += 1 / _weights[_long[at]];
        }

        DenseCholesky.Factor(_amongLong);
    }

    private double[] Estimate(double[] side)
    {
        double[] solution = _sparse!.Solve(side);
        double[] loads = Array.ConvertAll(_long, row => rows[row].Load(solution));
        DenseCholesky.Solve(_amongLong, loads);
        for (int at = 0; at < loads.Length; at++)
            TensorPrimitives.MultiplyAdd<double>(_solvedLong[at], -loads[at], solution, solution);
        return solution;
    }

    private double[] Multiply(double[] values)
    {
        double[] product = new double[variables];
        for (int row = 0; row < _weights.Length; row++)
            rows[row].AddTo(product, _weights[row] * rows[row].Load(values));
        return product;
    }
}
