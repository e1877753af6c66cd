using ExAnte.Engine.Buyers;
using ExAnte.Engine.LinearPrograms;
using ExAnte.Engine.Tolerances;

namespace ExAnte.Engine.Checks;

/// <summary>Checks a benchmark that is a linear program. Only its value at zero is in doubt.</summary>
internal sealed class LinearChecks : StatedProgram
{
    private readonly List<(int[] Variables, double[] Coefficients, double Limit)> _rows = [];

    private LinearChecks(Member member)
        : base(member) => State();

    public static CheckResult[] Run(Member member)
    {
        LinearChecks program = new(member);
        double noise = Tolerance.Arithmetic * program.Ceiling();
        double atZero = program.CeilingWithNoSales() <= noise ? 0 : LinearBenchmark.AtCaps(member, new double[member.Items.Length]).Value;
        return
        [
            atZero <= noise
                ? new(BenchmarkChecks.Zero, member.Name, CheckStatus.Proved, "the linear program earns 0 when nothing may be sold")
                : new(BenchmarkChecks.Zero, member.Name, CheckStatus.Failed, $"the linear program earns {atZero:G6} when every cap is 0; it must earn 0"),
            new(BenchmarkChecks.Monotone, member.Name, CheckStatus.Proved, "the optimum of a linear program never falls as its caps rise"),
            new(BenchmarkChecks.Concave, member.Name, CheckStatus.Proved, "the optimum of a linear program is concave in its caps"),
            new(BenchmarkChecks.BestResponse, member.Name, CheckStatus.Proved, "the engine derives it from the linear program"),
        ];
    }

    protected override void OnVariable(double upper, double objective)
    {
    }

    protected override void OnRow(ReadOnlySpan<int> variables, ReadOnlySpan<double> coefficients, double atMost) =>
        _rows.Add((variables.ToArray(), coefficients.ToArray(), atMost));

    private double Ceiling() => Uppers.Zip(Objective, (upper, objective) => upper * Math.Max(0, objective)).Sum();

    /// <summary>Lowers upper limits through the rows, which usually settles the matter without a solver.</summary>
    private double CeilingWithNoSales()
    {
        foreach (var (_, variable, _) in Sales.Where(sale => sale.Probability > 0))
            Uppers[variable] = 0;
        foreach (var (variables, coefficients, limit) in _rows)
        {
            double room = limit;
            for (int at = 0; at < variables.Length; at++)
                room -= Math.Min(0, coefficients[at]) * Uppers[variables[at]];
            for (int at = 0; at < variables.Length; at++)
                Uppers[variables[at]] = coefficients[at] > 0 ? Math.Min(Uppers[variables[at]], room / coefficients[at]) : Uppers[variables[at]];
        }

        return Ceiling();
    }
}
