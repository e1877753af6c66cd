using System.Runtime.CompilerServices;

namespace ExAnte;

/// <summary>What one buyer receives and pays. An offer is handed an empty one to fill in.</summary>
/// <param name="itemCount">The number of the buyer's items.</param>
public sealed class Purchase(int itemCount)
{
    private readonly int[] _units = new int[itemCount];
    private readonly double[] _chances = new double[itemCount];
    private readonly int[] _received = new int[itemCount];
    private int _receivedCount;
    private bool _hasChances;

    /// <summary>The sum of her payments.</summary>
    public double Payment { get; internal set; }

    /// <summary>The units that she receives of each item.</summary>
    public ReadOnlySpan<int> Units => _units;

    /// <summary>For each item left to a lottery, the expected units that she paid for; otherwise zero.</summary>
    public ReadOnlySpan<double> Chances => _chances;

    /// <summary>The items that she was given, each once. Most purchases are empty, so this spares a scan.</summary>
    internal ReadOnlySpan<int> Received => _received.AsSpan(0, _receivedCount);

    /// <summary>Adds to her payment.</summary>
    public void Pay(double amount) => Payment += amount;

    /// <summary>Gives her units of an item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Receive(int item, int units = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(units);
        if (units > 0 && _units[item] == 0)
            _received[_receivedCount++] = item;
        _units[item] = checked(_units[item] + units);
    }

    /// <summary>Notes that a lottery decides this item, with these expected units. Call <see cref="Receive"/> for what she wins.</summary>
    public void NoteChance(int item, double expectedUnits) => (_chances[item], _hasChances) = (expectedUnits, true);

    /// <summary>Lowers the units of an item that she was given.</summary>
    internal void Reduce(int item, int units) => _units[item] = units;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Clear()
    {
        Payment = 0;
        while (_receivedCount > 0)
            _units[_received[--_receivedCount]] = 0;
        if (_hasChances)
        {
            _chances.AsSpan().Clear();
            _hasChances = false;
        }
    }
}
