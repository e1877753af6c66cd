using System.Numerics.Tensors;
using ExAnte.Engine.Common;

namespace ExAnte.Engine.Composers.Rationing.Magicians;

/// <summary>Opens each of a sequence of boxes with probability gamma, preferring the histories in which few wands have broken.</summary>
/// <remarks>
/// It tracks the distribution of broken wands before anything is sold, so its rules depend on the boxes alone.
/// Only a band below the threshold is stored. Dropping the negligible mass under it counts more wands as broken, which is safe.
/// </remarks>
internal sealed class Magician
{
    private const double Negligible = 1e-15;

    // From _first to _last: the probability of at most so many broken wands, ending at the threshold. Before _first stands a zero.
    private double[] _atMost = new double[16],
        _next = new double[16];
    private int _first,
        _last,
        _threshold;

    public Magician(double gamma)
    {
        Gamma = gamma;
        Restart();
    }

    public double Gamma { get; }

    /// <summary>The rule for the next box. It is safe while its threshold is below the number of wands.</summary>
    public OpeningRule Rule => new(_threshold, Math.Min(1, (Gamma - _atMost[_last - 1]) / (_atMost[_last] - _atMost[_last - 1])));

    public void Restart() => (_first, _last, _threshold, _atMost[0], _atMost[1]) = (1, 1, 0, 0, 1);

    /// <summary>Moves past a box that breaks a wand with this probability when opened.</summary>
    public void Pass(double box)
    {
        int below = _last - _first;
        TensorPrimitives.Lerp(_atMost.AsSpan(_first, below), _atMost.AsSpan(_first - 1, below), box, _next.AsSpan(1, below));
        _next[below + 1] = _atMost[_last] - (box * (Gamma - _atMost[_last - 1]));
        (_atMost, _next, _first, _last) = (_next, _atMost, 1, below + 1);
        if (_atMost[_last] < Gamma - Tolerance.Probability)
        {
            if (_last + 2 >= _atMost.Length)
            {
                Array.Resize(ref _atMost, 2 * _atMost.Length);
                _next = new double[_atMost.Length];
            }

            _atMost[++_last] = 1;
            _threshold++;
        }

        while (_first < _last && _atMost[_first] < Negligible)
            _atMost[_first++] = 0;
    }
}
