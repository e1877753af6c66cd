using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic;

/// <summary>Keeps the mechanism for each turn and stock, for the buyers whose states fit in memory.</summary>
internal sealed class KeptOffers
{
    private const double MostStates = 1 << 20;

    private readonly IMechanism?[]?[] _tables;

    public KeptOffers(CheckedMarket market, StockCosts costs)
    {
        _tables = new IMechanism?[]?[market.Kinds.Length];
        double kept = 0;
        foreach (BuyerKind kind in market.Present)
        {
            double states = kind.Items.Aggregate((double)kind.Count, (product, item) => product * (costs.Width(item) + 1));
            if (kept + states > MostStates)
                continue;
            kept += states;
            _tables[kind.Index] = new IMechanism?[(int)states];
        }
    }

    /// <summary>
    /// A table by turn and then stock, filled on first use; or null. Threads may race to fill a place, and then store equal mechanisms.
    /// </summary>
    public IMechanism?[]? TableFor(BuyerKind kind) => _tables[kind.Index];
}
