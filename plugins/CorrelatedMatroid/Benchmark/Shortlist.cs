namespace ExAnte.Plugins.CorrelatedMatroid.Benchmark;

/// <summary>Keeps the few types with the highest scores, the earlier on a tie.</summary>
internal sealed class Shortlist(int capacity)
{
    private readonly int[] _types = new int[capacity];
    private readonly double[] _scores = new double[capacity];
    private int _count;

    public ReadOnlySpan<int> Types => _types.AsSpan(0, _count);

    public void Clear() => _count = 0;

    public void Consider(int type, double score)
    {
        if (_count == capacity && score <= _scores[^1])
            return;
        int at = _count < capacity ? _count++ : capacity - 1;
        for (; at > 0 && _scores[at - 1] < score; at--)
            (_types[at], _scores[at]) = (_types[at - 1], _scores[at - 1]);
        (_types[at], _scores[at]) = (type, score);
    }
}
