using ExAnte.Engine.Relaxation.LinearPrograms;

namespace ExAnte.Tests.Relaxation;

/// <summary>Holds the interior point method against GLOP, on seeded programs with short rows and a few long ones.</summary>
public sealed class InteriorSearchTests
{
    [Theory]
    [InlineData(1, 3, 1)]
    [InlineData(2, 41, 1e9)]
    [InlineData(3, 250, 1e-6)]
    [InlineData(4, 403, 1)]
    public void It_reaches_the_simplex_optimum_when_half_of_the_rows_come_on_the_way(int seed, int variables, double money)
    {
        RandomSource random = new((ulong)seed);
        using LinearProgram whole = new();
        using LinearProgram growing = new();
        for (int variable = 0; variable < variables; variable++)
        {
            double upper = variable % 7 == 6 ? 0 : 1 + random.NextIndex(4);
            double gain = money * (random.NextDouble() - 0.2);
            whole.AddVariable(upper, gain);
            growing.AddVariable(upper, gain);
        }

        List<Row> leftOut = [];
        for (int at = 0; at < 4 * variables; at++)
        {
            Row row = at % 200 == 0 ? LongRow(random, variables) : ShortRow(random, variables);
            whole.AddRow(row.Variables, row.Coefficients, row.Limit);
            if (at % 2 == 0)
                growing.AddRow(row.Variables, row.Coefficients, row.Limit);
            else
                leftOut.Add(row);
        }

        LinearSolution inside = growing.SolveFromInside(values =>
        {
            foreach (Row broken in leftOut.FindAll(row => row.Load(values) > row.Limit))
            {
                growing.AddRow(broken.Variables, broken.Coefficients, broken.Limit);
                leftOut.Remove(broken);
            }
        });

        double optimum = whole.Solve().Objective;
        Assert.NotNull(inside);
        Assert.True(optimum > 0);
        Assert.Equal(optimum, inside.Objective, 1e-6 * optimum);
    }

    [Fact]
    public void It_leaves_a_program_of_many_long_rows_to_the_simplex_method()
    {
        const int Variables = 201;
        using LinearProgram program = new();
        int[] all = [.. Enumerable.Range(0, Variables).Select(_ => program.AddVariable(1, 1))];
        for (int row = 0; row <= 500; row++)
            program.AddRow(all, [.. Enumerable.Repeat(1.0, Variables)], 7 + row);
        Assert.Null(program.SolveFromInside(_ => { }));
        Assert.Equal(7, program.Solve().Objective, 1e-9);
    }

    private static Row LongRow(RandomSource random, int variables) =>
        new([.. Enumerable.Range(0, variables)], [.. Enumerable.Range(0, variables).Select(_ => random.NextDouble())], variables / 8.0);

    private static Row ShortRow(RandomSource random, int variables) =>
        new(
            [.. Enumerable.Range(0, 3).Select(_ => random.NextIndex(variables))],
            [.. Enumerable.Range(0, 3).Select(_ => random.NextDouble() - 0.3)],
            random.NextDouble()
        );
}
