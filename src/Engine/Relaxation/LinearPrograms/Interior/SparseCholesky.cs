namespace ExAnte.Engine.Relaxation.LinearPrograms.Interior;

/// <summary>Factors the sum of weight·a·aᵀ over rows a: sparse columns first, and then a dense corner.</summary>
/// <remarks>Inside, a variable goes by its place in the order of elimination.</remarks>
internal sealed class SparseCholesky
{
    private readonly int[] _order;
    private readonly Row[] _rows;
    private readonly Row[] _columns;
    private readonly double[] _roots;
    private readonly Mentions _inRows;
    private readonly Mentions _inColumns;
    private double[][] _corner = [];

    public SparseCholesky(Row[] rows, Elimination elimination)
    {
        (_order, List<int[]> neighbours) = elimination.Of(rows);
        int[] places = new int[_order.Length];
        for (int place = 0; place < places.Length; place++)
            places[_order[place]] = place;
        _rows = Array.ConvertAll(rows, row => Renumbered(row.Variables, [.. row.Coefficients], places));
        _columns = [.. neighbours.Select(column => Renumbered(column, new double[column.Length], places))];
        _roots = new double[_columns.Length];
        _inRows = new(_rows, places.Length);
        _inColumns = new(_columns, places.Length);
    }

    public int CornerSize => _order.Length - _columns.Length;

    /// <summary>Takes a weight for each row, and space for the corner, which it extends as it needs.</summary>
    public void Factor(double[] weights, List<double[]> space)
    {
        double[] sums = new double[_order.Length];
        for (int place = 0; place < _columns.Length; place++)
            FactorColumn(place, weights, sums);

        while (space.Count < CornerSize)
            space.Add(new double[space.Count + 1]);
        _corner = [.. space.Take(CornerSize)];
        for (int place = _columns.Length; place < _order.Length; place++)
        {
            double[] target = _corner[place - _columns.Length];
            Array.Clear(target);
            foreach (var (row, at) in _inRows.Of(place))
                AddToCorner(target, _rows[row], at, weights[row]);
            foreach (var (column, at) in _inColumns.Of(place))
                AddToCorner(target, _columns[column], at, -1);
        }

        DenseCholesky.Factor(_corner);
    }

    public double[] Solve(double[] side)
    {
        double[] placed = Array.ConvertAll(_order, variable => side[variable]);
        for (int place = 0; place < _columns.Length; place++)
        {
            placed[place] /= _roots[place];
            _columns[place].AddTo(placed, -placed[place]);
        }

        DenseCholesky.Solve(_corner, placed.AsSpan(_columns.Length));
        for (int place = _columns.Length - 1; place >= 0; place--)
            placed[place] = (placed[place] - _columns[place].Load(placed)) / _roots[place];

        double[] solution = new double[side.Length];
        for (int place = 0; place < placed.Length; place++)
            solution[_order[place]] = placed[place];
        return solution;
    }

    private static Row Renumbered(int[] variables, double[] coefficients, int[] places)
    {
        int[] placed = new int[variables.Length];
        for (int at = 0; at < placed.Length; at++)
            placed[at] = places[variables[at]];
        Array.Sort(placed, coefficients);
        return new(placed, coefficients, 0);
    }

    private static void AddFrom(double[] sums, Row row, int first, double weight)
    {
        var (places, coefficients, _) = row;
        double factor = weight * coefficients[first];
        for (int at = first; at < places.Length; at++)
            sums[places[at]] += factor * coefficients[at];
    }

    private void AddToCorner(double[] target, Row row, int last, double weight)
    {
        var (places, coefficients, _) = row;
        double factor = weight * coefficients[last];
        int sparse = _columns.Length;
        for (int at = last; at >= 0 && places[at] >= sparse; at--)
            target[places[at] - sparse] += factor * coefficients[at];
    }

    private void FactorColumn(int place, double[] weights, double[] sums)
    {
        foreach (var (row, at) in _inRows.Of(place))
            AddFrom(sums, _rows[row], at, weights[row]);
        double diagonal = sums[place];
        foreach (var (column, at) in _inColumns.Of(place))
            AddFrom(sums, _columns[column], at, -1);

        _roots[place] = DenseCholesky.Root(sums[place], diagonal);
        var (places, coefficients, _) = _columns[place];
        for (int at = 0; at < places.Length; at++)
        {
            coefficients[at] = sums[places[at]] / _roots[place];
            sums[places[at]] = 0;
        }
    }

    /// <summary>For each variable, the rows that have it, and where.</summary>
    private sealed class Mentions
    {
        private readonly int[] _starts;
        private readonly (int Row, int At)[] _all;

        public Mentions(Row[] rows, int variables)
        {
            _starts = new int[variables + 1];
            foreach (Row row in rows)
            {
                foreach (int variable in row.Variables)
                    _starts[variable]++;
            }

            for (int variable = 1; variable <= variables; variable++)
                _starts[variable] += _starts[variable - 1];
            _all = new (int, int)[_starts[variables]];
            for (int row = rows.Length - 1; row >= 0; row--)
            {
                int[] named = rows[row].Variables;
                for (int at = 0; at < named.Length; at++)
                    _all[--_starts[named[at]]] = (row, at);
            }
        }

        public ReadOnlySpan<(int Row, int At)> Of(int variable) => _all.AsSpan(_starts[variable].._starts[variable + 1]);
    }
}
