using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Relaxation.LinearPrograms;

/// <summary>One buyer's program inside a larger one, where it stands for several equal buyers.</summary>
internal sealed class EmbeddedProgram
{
    private const int MostRounds = 2_000;

    // From this many variables of one buyer on, the interior point method is the faster.
    private const int LargeProgram = 2_000;

    private readonly LinearProgram _program;
    private readonly StatedProgram _stated;
    private readonly int[] _variables;
    private readonly double[] _reach;
    private readonly List<int> _rows = [];
    private HashSet<Row>? _known;

    /// <summary>The caller must keep each buyer's expected units within the caps, which default to an equal share of the supply.</summary>
    public EmbeddedProgram(LinearProgram program, BuyerKind kind, double count, double[]? caps = null)
    {
        (Kind, _program, _stated) = (kind, program, new(kind));
        _reach = ImpliedBounds.Of(_stated, caps ?? [.. kind.Buyer.Items.Select(item => item.Supply / count)]);
        _variables = [.. _reach.Select((upper, variable) => program.AddVariable(upper, _stated.Objective[variable] * count))];
        Add(_stated.Rows);
    }

    public BuyerKind Kind { get; }

    public IReadOnlyList<(int Item, int Variable, double Probability)> Sales => _stated.Sales;

    public int Size => _variables.Length;

    /// <summary>The larger program's rows that hold her to the supply of something of which she would take more.</summary>
    public IEnumerable<(int Row, Item Item)> HeldBySupply => _stated.HeldBySupply.Select(held => (_rows[held.Key], held.Value));

    /// <summary>Solves, adding the buyers' left-out rows until none is broken.</summary>
    public static LinearSolution SolveWithLazyRows(LinearProgram program, IReadOnlyList<EmbeddedProgram> buyers)
    {
        int AddViolatedRows(double[] values) => buyers.Sum(buyer => buyer.AddViolatedRows(values));
        if (buyers.Any(buyer => buyer.Size >= LargeProgram) && program.SolveFromInside(values => AddViolatedRows(values)) is { } inside)
            return inside;

        for (int round = 0; round < MostRounds; round++)
        {
            LinearSolution solution = program.Solve();
            if (AddViolatedRows(solution.Values) == 0)
                return solution;
        }

        throw new RefusalException(FailureKind.Fault, $"A buyer's linear program still had broken rows after {MostRounds} rounds.");
    }

    /// <summary>The larger program's number for one of her variables.</summary>
    public int Shared(int variable) => _variables[variable];

    public double[] ValuesIn(LinearSolution solution) => [.. _variables.Select(variable => solution.Values[variable])];

    /// <summary>
    /// Her part of the upper bound that the duals prove: all but what her sales pay to the rows that she shares with others.
    /// </summary>
    public double SurplusIn(LinearSolution solution) =>
        _rows.Sum(row => solution.Duals[row] * _program.LimitOf(row)) + _variables.Sum(variable => solution.Slack[variable]);

    /// <summary>One buyer's objective, her expected units of each item, and her mechanism.</summary>
    public LinearOutcome OutcomeOf(double[] values)
    {
        double[] caps = new double[Kind.Items.Length];
        foreach (var (item, variable, probability) in Sales)
            caps[item] += probability * values[variable];
        IMechanism mechanism = Kind.Ask(() => ((ILinearBuyer)Kind.Buyer).Mechanism(values));
        Kind.Require(mechanism is not null, "its Mechanism returned null");
        return new LinearOutcome(caps, values.Zip(_stated.Objective, (value, objective) => value * objective).Sum(), mechanism!);
    }

    private int AddViolatedRows(double[] shared)
    {
        // A row that holds as well as verified rows do is not needed, and values that are no solution yet can break a known one.
        double[] values = Array.ConvertAll(_variables, variable => shared[variable]);
        List<Row> broken = _stated.RowsAgainst(values).FindAll(row => row.IsBroken(values, _reach) && IsNew(row));
        Add(broken);
        return broken.Count;
    }

    private bool IsNew(Row row) => (_known ??= [.. _stated.Rows]).Add(row);

    private void Add(IEnumerable<Row> rows)
    {
        foreach (Row row in rows)
            _rows.Add(_program.AddRow(Array.ConvertAll(row.Variables, Shared), row.Coefficients, row.Limit));
    }
}
