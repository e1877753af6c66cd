using System.Runtime.CompilerServices;
using ExAnte.Engine.Composers.Rationing.Magicians;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>A magician's rule for one box, in terms of the units left in a bin.</summary>
/// <param name="Reserve">The box opens with more units than this.</param>
/// <param name="Chance">It opens with this probability at exactly so many.</param>
internal readonly record struct Gate(int Reserve, double Chance)
{
    // The chance out of 2^63, since comparing whole numbers is quicker.
    private readonly ulong _odds = (ulong)Math.ScaleB(Math.Clamp(Chance, 0, 1), 63);

    public static Gate Closed => new(int.MaxValue, 0);

    /// <summary>Whatever the arithmetic says, a magician with no wand left opens nothing.</summary>
    public static Gate For(OpeningRule rule, int wands) => rule.Threshold < wands ? new(wands - rule.Threshold, rule.Chance) : new(0, 0);

    public double OpeningChance(int left) =>
        left > Reserve ? 1
        : left == Reserve ? Chance
        : 0;

    /// <summary>1 if the box opens, else 0. It has no branch, since the outcome cannot be predicted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Opens(int left, RandomSource coins) => left > Reserve - (coins.NextBits() >> 1 < _odds ? 1 : 0) ? 1 : 0;
}
