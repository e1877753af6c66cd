using ExAnte.Engine.Buyers;
using ExAnte.Engine.Dynamic;
using ExAnte.Engine.Markets;

namespace ExAnte.Engine.Planning;

/// <summary>Which composers a market's models allow, from what they declare.</summary>
internal static class ComposerRules
{
    private static readonly ComposerKind[] ByPreference =
    [
        ComposerKind.Dynamic,
        ComposerKind.PreRounding,
        ComposerKind.PostRounding,
        ComposerKind.Hybrid,
    ];

    /// <summary>The composer to use, and one line on why.</summary>
    public static (ComposerKind Composer, string Reason) Resolve(Roster roster, SaleOptions options)
    {
        if (options.Composer != ComposerKind.Auto)
            return (options.Composer, "it was asked for");

        // Shares are searched for only when no composer applies without them.
        foreach (bool findShares in (bool[])[false, true])
        {
            foreach (
                var (rank, composer) in ByPreference.Index().Where(entry => Obstacle(roster, entry.Item, options.Order, findShares) is null)
            )
            {
                string[] passedOver =
                [
                    .. ByPreference
                        .Take(rank)
                        .GroupBy(other => Obstacle(roster, other, options.Order, findShares)!.Value.Missing)
                        .Select(same => $"{string.Join(" and ", same.Select(Keywords.Keyword))} cannot be used, as {same.Key}"),
                ];
                return (
                    composer,
                    passedOver.Length > 0
                        ? string.Join("; ", passedOver)
                        : $"the order is known, and {(findShares ? "cost shares were found for every buyer" : "every model supplies cost shares")}"
                );
            }
        }

        return (ComposerKind.Hybrid, "no composer applies");
    }

    /// <summary>The assumption that a composer misses, and the buyer who breaks it if one does; or null where it applies.</summary>
    public static (string Missing, Member? Buyer)? Obstacle(Roster roster, ComposerKind composer, ArrivalOrder order, bool findShares)
    {
        if (order == ArrivalOrder.Any && composer is ComposerKind.Dynamic or ComposerKind.Hybrid)
            return ("the order of arrival is not known in advance (order: any)", null);
        foreach (Member member in roster.Present)
        {
            string? missing = IsPostRounded(composer, member)
                ? member.Buyer is IPostRoundable
                    ? null
                    : "has no exact sale probabilities with matroid values"
                : member.WantsSeveralUnits
                    ? "has a demand for several units of one item"
                    : member.Buyer is ICostShares || findShares
                        ? null
                        : "has no cost shares";
            if (missing is not null)
                return ($"buyer '{member.Name}' ({member.Group.Entry.Model}) {missing}", member);
        }

        long cells = composer == ComposerKind.Dynamic ? StockCosts.Cells(roster) : 0;
        return cells > StockCosts.MostCells
            ? ($"its stock tables would take {cells >> 17:N0} MB, past the limit of {StockCosts.MostCells >> 17} MB", null)
            : null;
    }

    public static bool IsPostRounded(ComposerKind composer, Member member) =>
        composer == ComposerKind.PostRounding || (composer == ComposerKind.Hybrid && member.Buyer is IPostRoundable and not ICostShares);

    /// <summary>A sentence that names a composer that would work in place of one that does not.</summary>
    /// <param name="roster">The market.</param>
    /// <param name="options">The choices that failed, with the composer resolved.</param>
    /// <param name="badShares">The buyers' own cost shares are the trouble, so only post-rounding can do without them.</param>
    public static string Advice(Roster roster, SaleOptions options, bool badShares)
    {
        foreach (ArrivalOrder order in (ArrivalOrder[])[options.Order, ArrivalOrder.Listed])
        {
            foreach (ComposerKind composer in badShares ? [ComposerKind.PostRounding] : ByPreference)
            {
                if ((composer, order) != (options.Composer, options.Order) && Obstacle(roster, composer, order, findShares: false) is null)
                    return $"Use --composer {composer.Keyword()}{(order == options.Order ? "" : " with --order listed")}, which applies to this market.";
            }
        }

        // Where no search for shares has failed yet, one may still succeed.
        if (
            options.Composer == ComposerKind.PostRounding
            && Array.Find(ByPreference, composer => Obstacle(roster, composer, options.Order, findShares: true) is null)
                is var searched
                    and not ComposerKind.Auto
        )
        {
            return $"Try --composer {searched.Keyword()}, which searches for the cost shares that a model does not supply.";
        }

        return "No other composer applies: post-rounding needs exact sale probabilities from every model, and the others need sound cost shares.";
    }
}
