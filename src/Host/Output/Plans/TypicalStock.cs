using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Host.Output.Plans;

/// <summary>The stock at which offers are shown: the supply less the caps of the buyers expected so far, but never sold out.</summary>
internal sealed class TypicalStock
{
    private readonly Plan _plan;
    private readonly CheckedMarket _market;
    private readonly int[] _least;
    private readonly int[] _stock;
    private readonly double[] _sold;
    private readonly Dictionary<double, int[]> _stockAtTime = [];
    private int _kind;
    private int _copy;

    public TypicalStock(Plan plan)
    {
        _plan = plan;
        _market = plan.Market;
        _least = Array.ConvertAll(_market.Supplies, supply => Math.Min(1, supply));
        _stock = [.. _market.Supplies];
        _sold = new double[_stock.Length];
        foreach (var (item, units) in _market.Products.SelectMany(product => product.Uses))
            _least[item] = Math.Min(Math.Max(_least[item], units), _market.Supplies[item]);
    }

    /// <summary>The units of each item, good until the next call. Turns of a listed order are quickest when asked for in order.</summary>
    public ReadOnlySpan<int> At(Turn turn) => _market.Season is { } season ? AtTime(season, turn.Moment.Time) : AtTurn(turn);

    /// <summary>The fewest units at which everything that uses the item can still be offered.</summary>
    public int Least(int item) => _least[item];

    private static double ExpectedBefore(Arrivals arrivals, double shareOfSeason)
    {
        double partsGone = shareOfSeason * arrivals.Parts.Count;
        return arrivals.Parts.Select((expected, part) => expected * Math.Clamp(partsGone - part, 0, 1)).Sum();
    }

    private int[] AtTime(Season season, double time)
    {
        if (_stockAtTime.TryGetValue(time, out int[]? known))
            return known;
        Restart();
        foreach (BuyerKind kind in _market.Present)
            Sell(kind, ExpectedBefore(kind.Group.Arrivals!, time / season.Length));
        return _stockAtTime[time] = [.. _stock];
    }

    private int[] AtTurn(Turn turn)
    {
        if (turn.Kind.Index < _kind || (turn.Kind.Index == _kind && turn.Copy < _copy))
            Restart();
        for (; _kind < turn.Kind.Index; _kind++, _copy = 0)
            Sell(_market.Kinds[_kind], _market.Kinds[_kind].Count - _copy);
        Sell(turn.Kind, turn.Copy - _copy);
        _copy = turn.Copy;
        return _stock;
    }

    private void Restart()
    {
        _market.Supplies.CopyTo(_stock, 0);
        Array.Clear(_sold);
        _kind = 0;
        _copy = 0;
    }

    private void Sell(BuyerKind kind, double buyers)
    {
        for (int local = 0; local < kind.Items.Length && buyers > 0; local++)
        {
            foreach (var (item, units) in kind.Uses(local))
            {
                int supply = _market.Supplies[item];
                _sold[item] += buyers * units * _plan.Relaxed.Allotments[kind.Index].Caps[local];
                _stock[item] = Math.Clamp((int)Math.Round(supply - _sold[item]), _least[item], supply);
            }
        }
    }
}
