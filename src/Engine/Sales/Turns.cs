using ExAnte.Engine.Buyers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Sales;

/// <summary>Who has had her turn in one sale, and who may still come.</summary>
internal sealed class Turns(ISalePolicy policy)
{
    private readonly int[] _taken = new int[policy.Roster.Members.Length];
    private int _queued;

    /// <summary>The turns so far, those of absent buyers included.</summary>
    public long Count { get; private set; }

    public int Left(Member member) => member.Count - _taken[member.Index];

    /// <summary>The group whose turn comes next, or null where any may come or none is left.</summary>
    public Member? Due()
    {
        if (policy.Order == ArrivalOrder.Any)
            return null;
        while (_queued < policy.Queue.Length && Left(policy.Queue[_queued]) == 0)
            _queued++;
        return _queued < policy.Queue.Length ? policy.Queue[_queued] : null;
    }

    public bool MayComeNext(Member member) => Left(member) > 0 && (Due() ?? member) == member;

    /// <summary>Uses up one of a group's turns, and gives the number that it had before.</summary>
    public int Take(Member member)
    {
        if (!MayComeNext(member))
            throw new InvalidOperationException($"It is not the turn of '{member.Name}'.");
        Count++;
        return _taken[member.Index]++;
    }
}
