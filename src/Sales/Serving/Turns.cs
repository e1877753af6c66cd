using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Sales.Serving;

/// <summary>Who has had her turn in one sale, and who may still come.</summary>
internal sealed class Turns(ISalePolicy policy)
{
    private readonly int[] _taken = new int[policy.Market.Kinds.Length];
    private int _queued;

    /// <summary>The turns so far, those of absent buyers included.</summary>
    public long Count { get; private set; }

    public int Left(BuyerKind kind) => kind.Count - _taken[kind.Index];

    /// <summary>The group whose turn comes next, or null where any may come or none is left.</summary>
    public BuyerKind? Due()
    {
        if (policy.Order == ArrivalOrder.Any)
            return null;
        while (_queued < policy.Queue.Length && Left(policy.Queue[_queued]) == 0)
            _queued++;
        return _queued < policy.Queue.Length ? policy.Queue[_queued] : null;
    }

    public bool MayComeNext(BuyerKind kind) => Left(kind) > 0 && (Due() ?? kind) == kind;

    /// <summary>The first turn that is left, or null.</summary>
    public Turn? Next() =>
        (Due() ?? Array.Find(policy.Queue, kind => Left(kind) > 0)) is { } due ? new(due, Moment.OfTurn(_taken[due.Index])) : null;

    /// <summary>Uses up one of a group's turns, and gives the number that it had before.</summary>
    public int Take(BuyerKind kind)
    {
        if (!MayComeNext(kind))
            throw new InvalidOperationException($"It is not the turn of '{kind.Name}'.");
        Count++;
        return _taken[kind.Index]++;
    }
}
