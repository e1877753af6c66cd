using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers;

/// <summary>The composer to use, and one line on why.</summary>
internal sealed record ComposerChoice(IComposer Composer, string Reason)
{
    private static readonly IComposer[] Automatic = [.. ComposerList.All.Where(composer => composer.SellsLive)];

    public static ComposerChoice For(CheckedMarket market, SaleOptions options)
    {
        if (options.Composer != SaleOptions.AutoComposer)
            return new(ComposerList.Named(options.Composer), "it was asked for");

        // Shares are searched for only when no composer applies without them.
        return FirstThatApplies(market, options.Order, findShares: false)
            ?? FirstThatApplies(market, options.Order, findShares: true)
            ?? new(Automatic[^1], "no composer applies");
    }

    /// <summary>A sentence that names a composer that would work in place of one that does not.</summary>
    /// <param name="market">The market.</param>
    /// <param name="options">The choices that failed, with the composer resolved.</param>
    /// <param name="badShares">The buyers' own cost shares are the trouble, so only a composer that needs none will do.</param>
    public static string Advice(CheckedMarket market, SaleOptions options, bool badShares)
    {
        bool NeedsShares(IComposer composer) => market.Present.Any(composer.NeedsShares);
        IComposer[] candidates = Array.FindAll(Automatic, composer => !badShares || !NeedsShares(composer));
        foreach (ArrivalOrder order in (ArrivalOrder[])[options.Order, ArrivalOrder.Listed])
        {
            foreach (IComposer composer in candidates)
            {
                bool isWhatFailed = composer.Name == options.Composer && order == options.Order;
                if (isWhatFailed || composer.FindObstacle(market, order, findShares: false) is not null)
                    continue;
                string withOrder = order == options.Order ? "" : " with --order listed";
                return $"Use --composer {composer.Name}{withOrder}, which applies to this market.";
            }
        }

        // Where no search for shares has failed yet, one may still succeed.
        bool hasSearched = NeedsShares(ComposerList.Named(options.Composer));
        if (!hasSearched && FirstThatApplies(market, options.Order, findShares: true) is { } searching)
            return $"Try --composer {searching.Composer.Name}, which searches for the cost shares that a model does not supply.";
        return "No other composer applies: post-rounding needs exact sale probabilities from every model, and the others need sound cost shares.";
    }

    private static ComposerChoice? FirstThatApplies(CheckedMarket market, ArrivalOrder order, bool findShares)
    {
        List<(string Name, string Missing)> passedOver = [];
        foreach (IComposer composer in Automatic)
        {
            if (composer.FindObstacle(market, order, findShares) is not { } obstacle)
                return new(composer, Explain(passedOver, findShares));
            passedOver.Add((composer.Name, obstacle.Missing));
        }

        return null;
    }

    private static string Explain(List<(string Name, string Missing)> passedOver, bool findShares)
    {
        if (passedOver.Count == 0)
            return $"the order is known, and {(findShares ? "cost shares were found for every buyer" : "every model supplies cost shares")}";
        IEnumerable<string> clauses = passedOver
            .GroupBy(other => other.Missing, other => other.Name)
            .Select(names => $"{string.Join(" and ", names)} cannot be used, as {names.Key}");
        return string.Join("; ", clauses);
    }
}
