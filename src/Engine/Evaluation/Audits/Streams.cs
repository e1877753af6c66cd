namespace ExAnte.Engine.Evaluation.Audits;

/// <summary>Gives each part of an audit draws of its own, so that results do not depend on threads.</summary>
internal static class Streams
{
    public enum Purpose : ulong
    {
        Mechanism,
        Watching,
        Stocks,
        Lies,
    }

    public static RandomSource For(ulong seed, Purpose purpose, long position)
    {
        // The simulator's streams never end in two set bits.
        RandomSource random = new(0);
        random.Restart(seed, ((ulong)purpose << 2) | 3, (ulong)position);
        return random;
    }
}
