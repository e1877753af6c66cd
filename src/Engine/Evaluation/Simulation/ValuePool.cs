using System.Runtime.CompilerServices;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Simulation;

/// <summary>Hands out one kind's values a buyer at a time, but draws them many at once, which is far quicker.</summary>
/// <param name="kind">Whose values they are.</param>
/// <param name="distribution">Where they come from.</param>
/// <param name="expectedDraws">About how many are taken before the pool is emptied, so that a rare kind wastes few.</param>
/// <param name="draws">Scratch space, which pools may share.</param>
/// <param name="random">The source of the draws.</param>
internal sealed class ValuePool(
    BuyerKind kind,
    IValueDistribution distribution,
    double expectedDraws,
    ValueDraws draws,
    RandomSource random
)
{
    private const int MostRows = 256;
    private const int LeastRefills = 4;

    private readonly int _width = kind.Items.Length;
    private readonly double[] _rows = new double[kind.Items.Length * (int)Math.Clamp(expectedDraws / LeastRefills, 1, MostRows)];
    private int _next = int.MaxValue;

    public BuyerKind Kind => kind;

    public void Empty() => _next = _rows.Length;

    /// <summary>One buyer's values, good until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<double> Next()
    {
        if (_next >= _rows.Length)
            Refill();
        _next += _width;
        return _rows.AsSpan(_next - _width, _width);
    }

    private void Refill()
    {
        try
        {
            draws.Draw(kind, distribution, _rows.Length / _width, random).CopyTo(_rows);
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(kind.Group, error);
        }

        _next = 0;
    }
}
