using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Checks.Sharing;

/// <summary>Every buyer's cost shares at her planned caps: her model's own, or else the best that a search finds.</summary>
internal sealed class MarketShares(CheckedMarket market, Lazy<RelaxedMarket> relaxed, Workers workers)
{
    // A solve takes about as long as there are pairs of types, plus an overhead. The limit stands for some seconds.
    private const double MostQuickWork = 2e6,
        WorkInAnySolve = 100;

    private readonly FoundSharing?[] _found = new FoundSharing?[market.Kinds.Length];
    private readonly Dictionary<BuyerKind, string> _lacks = [];

    public static bool MustBeFound(BuyerKind kind) => kind.Buyer is not ICostShares;

    public CheckResult[] Check(BuyerKind kind, bool acceptPartial) =>
        MustBeFound(kind) ? [Find(kind).Judge(kind, acceptPartial)] : ShareChecks.Run(kind, Planned(kind).Caps);

    /// <summary>Takes a kind whose check passed, or was not in the sample.</summary>
    public SharedBuyer Of(BuyerKind kind)
    {
        if (MustBeFound(kind))
            return Find(kind).Buyer!;
        Allotment planned = Planned(kind);
        GuardedBuyer buyer = new(kind);
        double[] shares = new double[planned.Caps.Length];
        buyer.Shares(planned.Caps, shares);

        // The guarantee is a sum of these very shares, so they are checked even for rows outside the sample.
        if (ShareChecks.Imbalance(kind, planned.Caps, shares, planned.Value) is { } fault)
            throw new FailedChecksException([new(ShareChecks.Balanced, kind.Name, CheckStatus.Failed, fault)]);
        return new SharedBuyer(buyer, planned.Caps, shares);
    }

    /// <summary>Whether the linear programs that a search must solve, one for each subset of a buyer's items, are few and small.</summary>
    public bool IsQuickToSearch(BuyerKind[] kinds)
    {
        double work = 0;
        foreach (BuyerKind kind in kinds.Where(kind => kind.Buyer is not IDirectBuyer))
        {
            int items = Subsets.Support(FoundSharing.SearchedCaps(kind, Planned(kind))).Length;
            double types = kind.Buyer.Values is TypeTable table ? table.Count : 1;
            if (items <= FoundSharing.MostItems)
                work += (1 << items) * ((types * types) + WorkInAnySolve);
        }

        return work <= MostQuickWork;
    }

    /// <summary>The first of these kinds whose whole benchmark cannot be shared, with words to follow her name; or null.</summary>
    public (BuyerKind Kind, string Fault)? FirstWithout(BuyerKind[] kinds)
    {
        // One such buyer settles the matter, so the batches start small.
        for (int start = 0, size = 1; start < kinds.Length; start += size, size *= 2)
        {
            BuyerKind[] batch = kinds[start..Math.Min(kinds.Length, start + size)];
            string?[] faults = new string?[batch.Length];
            void Search(int at) => faults[at] = _lacks.GetValueOrDefault(batch[at]) ?? Lack(batch[at]);
            workers.For(batch.Length, Search, "Searching for cost shares");
            int first = Array.FindIndex(faults, fault => fault is not null);
            if (first >= 0)
                return (batch[first], _lacks[batch[first]] = faults[first]!);
        }

        return null;
    }

    private string? Lack(BuyerKind kind)
    {
        const string Unshareable = "earns more from some items together than cost shares can cover";
        if (_found[kind.Index] is null && FoundSharing.EarnsMoreThanItsItemsAlone(kind, Planned(kind)))
            return Unshareable;
        return Find(kind).Factor switch
        {
            null => $"has no cost shares, and more than the {FoundSharing.MostItems} items for which they can be found",
            < 1 => Unshareable,
            _ => null,
        };
    }

    private FoundSharing Find(BuyerKind kind) => _found[kind.Index] ??= FoundSharing.Find(kind, Planned(kind));

    private Allotment Planned(BuyerKind kind) => relaxed.Value.Allotments[kind.Index];
}
