using System.Runtime.CompilerServices;

namespace ExAnte.Engine.Markets.Buyers;

/// <summary>Draws many buyers' values at once. An instance belongs to one thread.</summary>
internal sealed class ValueDraws
{
    private double[] _rows = [],
        _column = [];

    /// <summary>Gives one row of values for each draw, good until the next call.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Span<double> Draw(BuyerKind kind, IValueDistribution distribution, int draws, RandomSource random)
    {
        int width = kind.Items.Length;
        if (_rows.Length < draws * width || _column.Length < draws)
            (_rows, _column) = (new double[Math.Max(_rows.Length, draws * width)], new double[Math.Max(_column.Length, draws)]);
        Span<double> rows = _rows.AsSpan(0, draws * width),
            column = _column.AsSpan(0, draws);
        if (distribution is IndependentValues independent)
        {
            for (int item = 0; item < width; item++)
            {
                independent.Priors[item].Draw(random, width == 1 ? rows : column);
                if (width > 1)
                    Scatter(column, rows[item..], width);
            }

            return rows;
        }

        for (int draw = 0; draw < draws; draw++)
            distribution.Draw(random, rows.Slice(draw * width, width));
        for (int at = 0; at < rows.Length && distribution is not TypeTable; at++)
            kind.Require(rows[at] >= 0 && double.IsFinite(rows[at]), "it drew a value that is negative or not a number");
        return rows;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Scatter(ReadOnlySpan<double> column, Span<double> rows, int width)
    {
        for (int draw = 0; draw < column.Length; draw++)
            rows[draw * width] = column[draw];
    }
}
