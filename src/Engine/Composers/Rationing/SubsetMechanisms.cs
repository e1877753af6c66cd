using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Rationing;

/// <summary>Keeps each pre-rounded buyer's mechanism for each subset of open boxes, as far as memory allows.</summary>
internal sealed class SubsetMechanisms
{
    /// <summary>A buyer with more boxes than this has her mechanism built at each visit.</summary>
    public const int MostBoxes = 12;

    // A buyer with n boxes can face 3^n offers: each item is closed, or at one of two prices.
    private const double MostKeptOffers = 1e6;

    private readonly IMechanism?[]?[] _tables;

    public SubsetMechanisms(RationingPolicy policy)
    {
        _tables = new IMechanism?[]?[policy.Rations.Length];
        double offers = 0;
        foreach (BuyerKind kind in policy.Queue.Where(kind => !policy.IsPostRounded(kind)))
        {
            double[] caps = policy.Rations[kind.Index].Units;
            int boxes = caps.Length - caps.AsSpan().Count(0);
            if (boxes <= MostBoxes && (offers += Math.Pow(3, boxes)) <= MostKeptOffers)
                _tables[kind.Index] = new IMechanism?[1 << boxes];
        }
    }

    public bool Keeps(BuyerKind kind) => _tables[kind.Index] is not null;

    /// <summary>A table by subset, filled on first use. Threads may race to fill a place, and then store equal mechanisms.</summary>
    public IMechanism?[] TableFor(BuyerKind kind, int boxes) =>
        _tables[kind.Index] ?? (boxes <= MostBoxes ? new IMechanism?[1 << boxes] : []);
}
