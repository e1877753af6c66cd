using ExAnte.Engine.Buyers;

namespace ExAnte.Engine.Dynamic;

/// <summary>Keeps the mechanism for each turn and stock, for the buyers whose states fit in memory.</summary>
internal sealed class KeptOffers
{
    private const double MostStates = 1 << 20;

    private readonly IMechanism?[]?[] _tables;

    public KeptOffers(Roster roster, StockCosts costs)
    {
        _tables = new IMechanism?[]?[roster.Members.Length];
        double kept = 0;
        foreach (Member member in roster.Present)
        {
            double states = member.Items.Aggregate((double)member.Count, (product, item) => product * (costs.Width(item) + 1));
            if (kept + states > MostStates)
                continue;
            kept += states;
            _tables[member.Index] = new IMechanism?[(int)states];
        }
    }

    /// <summary>
    /// A table by turn and then stock, filled on first use; or null. Threads may race to fill a place, and then store equal mechanisms.
    /// </summary>
    public IMechanism?[]? TableFor(Member member) => _tables[member.Index];
}
