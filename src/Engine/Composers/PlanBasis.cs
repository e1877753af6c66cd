using ExAnte.Engine.Checks;
using ExAnte.Engine.Checks.Sharing;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Composers;

/// <summary>What a composer plans from.</summary>
/// <param name="Market">The market.</param>
/// <param name="Options">The seller's choices, with the composer resolved.</param>
/// <param name="Choice">The composer, and why.</param>
/// <param name="Relaxed">The bound, the shadow prices and each kind's caps.</param>
/// <param name="Checks">The load-time checks, none of which failed.</param>
/// <param name="Share">Gives the checked cost shares of a kind that needs them.</param>
/// <param name="Workers">Results do not depend on them.</param>
internal sealed record PlanBasis(
    CheckedMarket Market,
    SaleOptions Options,
    ComposerChoice Choice,
    RelaxedMarket Relaxed,
    IReadOnlyList<CheckResult> Checks,
    Func<BuyerKind, SharedBuyer> Share,
    Workers Workers
)
{
    /// <summary>A result for each kind that has buyers, at the kind's index.</summary>
    public T[] ForEachKind<T>(Func<BuyerKind, T> make)
    {
        var results = new T[Market.Kinds.Length];
        Workers.For(Market.Present.Length, at => results[Market.Present[at].Index] = make(Market.Present[at]));
        return results;
    }
}
