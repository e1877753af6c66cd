using System.Runtime.CompilerServices;

namespace ExAnte.Plugins.Common;

/// <summary>
/// Quick, sure limits on the chance that a value reaches a price, from the exact chances at the neighbouring points of a grid.
/// </summary>
internal sealed class SurvivalTable
{
    private const int MostFewValues = 24;

    // A cell is named by a double's exponent and the first 9 bits of its fraction, so cells widen along a heavy tail.
    private const int DroppedBits = 52 - 9;
    private const int MostCells = 8192;

    // Each cell is widened by this share, which is far more than the rounding in finding it.
    private const double Overlap = 1e-12;

    // The rows of a table often share a prior.
    private static readonly ConditionalWeakTable<IPrior, SurvivalTable> Made = [];

    private readonly double _offset;
    private readonly long _firstCell;
    private readonly (double Least, double Most)[] _cells = [];

    private SurvivalTable(IPrior prior)
    {
        Prior = prior;
        double[] values = prior.PointMasses.Length <= MostFewValues ? prior.PointMasses.ToArray() : [];
        double[] masses = Array.ConvertAll(values, value => prior.Survival(value) - prior.Survival(Math.BitIncrement(value)));
        if (masses.Sum() > 1 - 1e-14)
        {
            Few = [.. values.Zip(masses)];
            Top = values[^1];
            return;
        }

        Top = prior.PriceAt(1e-3);
        double low = prior.PriceAt(1 - 1e-6);
        double high = prior.PriceAt(1e-7);
        double width = Math.Max(Math.Max(prior.PriceAt(0.1) - low, 1e-3 * (high - low)), Math.Max(1e-6 * high, 1e-200));
        _offset = width - low;
        _firstCell = CellOf(low) - 1;
        _cells = new (double, double)[Math.Min(MostCells, CellOf(high) - _firstCell + 2)];
        for (int cell = 0; cell < _cells.Length; cell++)
        {
            double overlap = Overlap * (Math.Abs(StartOf(cell + 1)) + Math.Abs(_offset));
            _cells[cell].Most = cell == 0 ? 1 : prior.Survival(StartOf(cell) - overlap);
            _cells[cell].Least = cell + 1 == _cells.Length ? 0 : prior.Survival(StartOf(cell + 1) + overlap);
        }
    }

    public IPrior Prior { get; }

    /// <summary>Her values and their chances where they are few, so that they can be used exactly; otherwise empty.</summary>
    public (double Value, double Mass)[] Few { get; } = [];

    /// <summary>A value that she seldom exceeds.</summary>
    public double Top { get; }

    public static SurvivalTable Of(IPrior prior) => Made.GetValue(prior, static prior => new SurvivalTable(prior));

    /// <summary>Limits on the chance of a value of at least the price, which hold for a price that is off by rounding too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Least, double Most) Survival(double price)
    {
        if (_cells.Length == 0)
            return SurvivalOfFew(price);
        long cell = price + _offset > 0 ? CellOf(price) - _firstCell : 0;
        return _cells[Math.Clamp(cell, 0, _cells.Length - 1)];
    }

    private (double Least, double Most) SurvivalOfFew(double price)
    {
        double least = 0;
        double most = 0;
        foreach (var (value, mass) in Few)
        {
            least += value >= price * (1 + Overlap) ? mass : 0;
            most += value >= price * (1 - Overlap) ? mass : 0;
        }

        return (least, Math.Min(1, most));
    }

    private long CellOf(double price) => BitConverter.DoubleToInt64Bits(price + _offset) >> DroppedBits;

    private double StartOf(int cell) => BitConverter.Int64BitsToDouble((_firstCell + cell) << DroppedBits) - _offset;
}
