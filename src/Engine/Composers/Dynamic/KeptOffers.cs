using System.Runtime.CompilerServices;
using ExAnte.Engine.Composers.Dynamic.Steps;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>Keeps one kind's mechanism for each step and stock, filled on first use. Threads may race, and then store equal mechanisms.</summary>
internal sealed class KeptOffers
{
    private const double MostPlaces = 1 << 21;

    private readonly IMechanism?[] _mechanisms;

    // The stock of each item that her offers depend on is one digit of a place, and the step is the first.
    private readonly (int Item, int Top)[] _digits;

    private KeptOffers((int Item, int Top)[] digits, int places)
    {
        _digits = digits;
        _mechanisms = new IMechanism?[places];
    }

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
            kept[visitor.Kind.Index] = new([.. visitor.Visits.SelectMany(visit => visit.Block.Items).Select(item => (item, tops[item]))], (int)places);
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref IMechanism? At(int step, ReadOnlySpan<int> stock)
    {
        int place = step;
        foreach (var (item, top) in _digits)
            place = (place * (top + 1)) + Math.Min(stock[item], top);
        return ref _mechanisms[place];
    }
}
