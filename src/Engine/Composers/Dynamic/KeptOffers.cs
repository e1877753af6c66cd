using System.Runtime.CompilerServices;
using ExAnte.Engine.Composers.Dynamic.Steps;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>Keeps one kind's mechanism for each step and stock, from its first use. Threads may race, and then store equal ones.</summary>
internal sealed class KeptOffers
{
    private const double MostPlaces = 1 << 21;

    private readonly IMechanism?[] _mechanisms;
    private readonly int _states;

    // The stock of each item that her offers depend on is one digit of a state.
    private readonly (int Item, int Top)[] _digits;

    // What she can take of the items that have no table.
    private readonly ItemUse[] _ample;

    private KeptOffers(Schedule schedule, Visitor visitor, int[] tops, int places)
    {
        _digits = [.. visitor.Visits.SelectMany(visit => visit.Block.Items).Select(item => (item, tops[item]))];
        IEnumerable<Item> possible = visitor.Kind.Buyer.Items.Where(product => product.Supply > 0);
        _ample = [.. possible.SelectMany(product => product.Uses).Where(use => tops[use.Item] == 0)];
        _mechanisms = new IMechanism?[places];
        int steps = schedule.Timeline.StepsOf(visitor.Kind);
        _states = places / steps;
        Floors = schedule.Market.Season is null ? null : new SeasonFloors(steps, _states, visitor.Kind.Items.Length);
    }

    /// <summary>Only in a season.</summary>
    public SeasonFloors? Floors { get; }

    /// <summary>At each kind's index, as long as memory lasts.</summary>
    public static KeptOffers?[] For(Schedule schedule, int[] tops)
    {
        var kept = new KeptOffers?[schedule.VisitorOf.Length];
        double left = MostPlaces;
        foreach (Visitor visitor in schedule.Visitors)
        {
            double places = schedule.Timeline.StepsOf(visitor.Kind);
            foreach (Visit visit in visitor.Visits)
                places *= visit.Block.States;
            if (places > left)
                continue;
            left -= places;
            kept[visitor.Kind.Index] = new(schedule, visitor, tops, (int)places);
        }

        return kept;
    }

    /// <summary>False where an item that the plan took to be ample has run short, as it can in a sale that was amended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Covers(ReadOnlySpan<int> stock)
    {
        foreach (ItemUse use in _ample)
        {
            if (stock[use.Item] < use.Units)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StateOf(ReadOnlySpan<int> stock)
    {
        int state = 0;
        foreach (var (item, top) in _digits)
            state = (state * (top + 1)) + Math.Min(stock[item], top);
        return state;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IMechanism? At(int step, int state) => _mechanisms[(step * _states) + state];

    public IMechanism Keep(int step, int state, IMechanism mechanism)
    {
        Floors?.Add(step, state, mechanism);
        return _mechanisms[(step * _states) + state] = mechanism;
    }
}
