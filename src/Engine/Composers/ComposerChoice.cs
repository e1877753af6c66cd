using ExAnte.Engine.Checks.Sharing;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers;

/// <summary>The composer to use, and one line on why.</summary>
internal sealed record ComposerChoice(IComposer Composer, string Reason)
{
    private const string LongSearch = "a search for them is too long to make unless --composer asks for it";

    private static readonly IComposer[] Automatic = [.. ComposerList.All.Where(composer => composer.SellsLive)];

    /// <summary>
    /// Passes over a composer only for what the market lacks. A model that breaks its own promise is refused, not worked around.
    /// </summary>
    public static ComposerChoice For(Planner planner, SaleOptions options)
    {
        if (options.Composer != SaleOptions.AutoComposer)
            return new(ComposerList.Named(options.Composer), "it was asked for");
        string? ObstacleOf(IComposer composer) => composer.FindObstacle(planner.Market, options.Order, findShares: true)?.Missing;

        // A long search and partial shares are last resorts, which the checks of the first composer without an obstacle then try.
        return First(planner.Market, composer => ObstacleOf(composer) ?? MissingShares(planner, composer, quickOnly: true))
            ?? First(planner.Market, ObstacleOf, "no composer applies without partial cost shares or a long search for them")
            ?? new(Automatic[0], "no composer applies");
    }

    /// <summary>Why whole cost shares cannot be had for all who need them under a composer; null where they can, or may.</summary>
    public static string? MissingShares(Planner planner, IComposer composer, bool quickOnly)
    {
        BuyerKind[] kinds = Array.FindAll(planner.Market.Present, kind => MarketShares.MustBeFound(kind) && composer.NeedsShares(kind));
        if (kinds.Length == 0 || !planner.HasSoundBenchmarks)
            return null;
        if (quickOnly && !planner.Shares.IsQuickToSearch(kinds))
            return Obstacle.Of(kinds[0], $"has no cost shares, and {LongSearch}").Missing;
        return planner.Shares.FirstWithout(kinds) is { } lack ? Obstacle.Of(lack.Kind, lack.Fault).Missing : null;
    }

    /// <summary>Names another composer whose checks pass, or says why there is none. It needs sound benchmarks.</summary>
    public static string Advice(Planner planner, IComposer failed, SaleOptions options)
    {
        List<(string Name, string Missing)> refused = [];
        foreach (IComposer composer in Automatic.Where(composer => composer != failed))
        {
            if (Hindrance(planner, composer, options) is not { } hindrance)
                return $"Use --composer {composer.Name}, which applies to this market.";
            refused.Add((composer.Name, hindrance));
        }

        SaleOptions listed = options with { Order = ArrivalOrder.Listed };
        if (listed != options && Array.Find(Automatic, composer => Hindrance(planner, composer, listed) is null) is { } inOrder)
            return $"Use --composer {inOrder.Name} with --order listed, which applies to this market.";
        IEnumerable<string?> cures = Automatic.Select(composer =>
            composer.FindObstacle(planner.Market, options.Order, findShares: true)?.Cure
        );
        return string.Join(' ', [$"No other composer applies: {Clauses(refused)}.", .. cures.OfType<string>().Take(1)]);
    }

    private static string? Hindrance(Planner planner, IComposer composer, SaleOptions options)
    {
        if (composer.FindObstacle(planner.Market, options.Order, findShares: true) is { } obstacle)
            return obstacle.Missing;
        if (!options.PartialSharing && MissingShares(planner, composer, quickOnly: false) is { } missing)
            return missing;
        try
        {
            if (planner.WhyNot(composer, options) is { } failure)
                return failure.Split(": ")[0];
            if (composer.CanRefuseWhilePlanning)
                planner.Plan(options with { Composer = composer.Name });
            return null;
        }
        catch (RefusalException refusal)
        {
            return $"its plan is refused ({refusal.Message.TrimEnd('.')})";
        }
    }

    private static ComposerChoice? First(CheckedMarket market, Func<IComposer, string?> findLack, string? reason = null)
    {
        List<(string Name, string Missing)> passedOver = [];
        foreach (IComposer composer in Automatic)
        {
            if (findLack(composer) is not { } lack)
                return new(composer, reason ?? (passedOver.Count > 0 ? Clauses(passedOver) : WhyFirst(market, composer)));
            passedOver.Add((composer.Name, lack));
        }

        return null;
    }

    private static string WhyFirst(CheckedMarket market, IComposer composer)
    {
        if (market.Season is not null)
            return "it alone sells through a season";
        if (market.Products.Count > 0)
            return "it alone sells products";
        if (!market.Present.Any(MarketShares.MustBeFound))
            return "the order is known, and every model supplies cost shares";
        if (market.Present.Any(kind => MarketShares.MustBeFound(kind) && composer.NeedsShares(kind)))
            return "the order is known, and cost shares are found where a model supplies none";
        return "the order is known, and every model supplies what it needs";
    }

    private static string Clauses(List<(string Name, string Missing)> refused)
    {
        List<string> clauses = [];
        foreach (IGrouping<string, string> group in refused.GroupBy(other => other.Missing, other => other.Name))
        {
            string[] names = [.. group];
            string subject = names.Length == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
            clauses.Add($"{subject} cannot be used, as {group.Key}");
        }

        return string.Join("; ", clauses);
    }
}
