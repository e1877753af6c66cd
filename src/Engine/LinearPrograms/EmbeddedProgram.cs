using ExAnte.Engine.Buyers;
using ExAnte.Engine.Failures;
using ExAnte.Engine.Tolerances;

namespace ExAnte.Engine.LinearPrograms;

/// <summary>One buyer's program inside a larger one, where it stands for several equal buyers.</summary>
internal sealed class EmbeddedProgram : StatedProgram
{
    private const int MostRounds = 2_000;

    private readonly LinearProgram _program;
    private readonly int _count;
    private readonly List<int> _variables = [];
    private readonly List<(int Row, double Limit)> _rows = [];
    private double[] _candidate = [];

    public EmbeddedProgram(LinearProgram program, Member member, int count)
        : base(member)
    {
        (_program, _count) = (program, count);
        State();
    }

    /// <summary>Solves, adding the buyers' left-out rows until none is broken.</summary>
    public static LinearSolution SolveWithLazyRows(LinearProgram program, IReadOnlyList<EmbeddedProgram> buyers)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            LinearSolution solution = program.Solve();
            bool added = false;
            foreach (EmbeddedProgram buyer in buyers)
                added |= buyer.AddViolatedRows(solution);
            if (!added)
                return solution;
        }

        throw new RefusalException(FailureKind.Fault, $"A buyer's linear program still had broken rows after {MostRounds} rounds.");
    }

    /// <summary>The larger program's number for one of her variables.</summary>
    public int Shared(int variable) => _variables[variable];

    public double[] ValuesIn(LinearSolution solution) => [.. _variables.Select(variable => solution.Values[variable])];

    /// <summary>Her part of the upper bound that the duals prove: all but what her sales pay to the rows that she shares with others.</summary>
    public double SurplusIn(LinearSolution solution) =>
        _rows.Sum(row => solution.Duals[row.Row] * row.Limit) + _variables.Sum(variable => solution.Slack[variable]);

    /// <summary>One buyer's objective, her expected units of each item, and her mechanism.</summary>
    public LinearOutcome OutcomeOf(double[] values)
    {
        double[] caps = new double[Member.Items.Length];
        foreach (var (item, variable, probability) in Sales)
            caps[item] += probability * values[variable];
        IMechanism mechanism = Member.Ask(() => Buyer.Mechanism(values));
        Member.Require(mechanism is not null, "its Mechanism returned null");
        return new LinearOutcome(caps, values.Zip(Objective, (value, objective) => value * objective).Sum(), mechanism!);
    }

    protected override void OnVariable(double upper, double objective) => _variables.Add(_program.AddVariable(upper, objective * _count));

    protected override void OnRow(ReadOnlySpan<int> variables, ReadOnlySpan<double> coefficients, double atMost)
    {
        int[] shared = new int[variables.Length];
        double load = 0, size = 0;
        for (int at = 0; at < shared.Length; at++)
        {
            shared[at] = _variables[variables[at]];
            load += IsStated ? coefficients[at] * _candidate[variables[at]] : 0;
            size = Math.Max(size, Math.Abs(coefficients[at] * Uppers[variables[at]]));
        }

        // A row that holds as well as verified rows do may be there already, and adding it again would never end.
        if (!IsStated || load - atMost > Tolerance.Row * size)
            _rows.Add((_program.AddRow(shared, coefficients, atMost), atMost));
    }

    private bool AddViolatedRows(LinearSolution solution)
    {
        int before = _rows.Count;
        _candidate = ValuesIn(solution);
        return Member.Ask(() =>
        {
            Buyer.AddViolatedRows(_candidate, this);
            return _rows.Count > before;
        });
    }
}
