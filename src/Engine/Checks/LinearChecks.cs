using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation.LinearPrograms;

namespace ExAnte.Engine.Checks;

/// <summary>Checks a benchmark that is a linear program. Only its value at zero is in doubt.</summary>
internal static class LinearChecks
{
    public static CheckResult[] Run(BuyerKind kind)
    {
        StatedProgram program = new(kind);
        double[] none = new double[kind.Items.Length];
        double noise = Tolerance.Arithmetic * Ceiling(program, program.Uppers);

        // The variables' reach usually settles the matter without a solver.
        double atZero = Ceiling(program, ImpliedBounds.Of(program, none)) <= noise ? 0 : LinearBenchmark.AtCaps(kind, none).Value;
        return
        [
            atZero <= noise
                ? new(BenchmarkChecks.Zero, kind.Name, CheckStatus.Proved, "the linear program earns 0 when nothing may be sold")
                : new(
                    BenchmarkChecks.Zero,
                    kind.Name,
                    CheckStatus.Failed,
                    $"the linear program earns {atZero:G6} when every cap is 0; it must earn 0"
                ),
            new(BenchmarkChecks.Monotone, kind.Name, CheckStatus.Proved, "the optimum of a linear program never falls as its caps rise"),
            new(BenchmarkChecks.Concave, kind.Name, CheckStatus.Proved, "the optimum of a linear program is concave in its caps"),
            new(BenchmarkChecks.BestResponse, kind.Name, CheckStatus.Proved, "the engine derives it from the linear program"),
        ];
    }

    private static double Ceiling(StatedProgram program, IEnumerable<double> uppers) =>
        uppers.Zip(program.Objective, (upper, objective) => upper * Math.Max(0, objective)).Sum();
}
