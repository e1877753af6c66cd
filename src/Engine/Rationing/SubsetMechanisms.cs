using ExAnte.Engine.Buyers;

namespace ExAnte.Engine.Rationing;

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
        foreach (Member member in policy.Queue.Where(member => !policy.IsPostRounded(member)))
        {
            double[] caps = policy.Rations[member.Index].Units;
            int boxes = caps.Length - caps.AsSpan().Count(0);
            if (boxes <= MostBoxes && (offers += Math.Pow(3, boxes)) <= MostKeptOffers)
                _tables[member.Index] = new IMechanism?[1 << boxes];
        }
    }

    public bool Keeps(Member member) => _tables[member.Index] is not null;

    /// <summary>A table by subset, filled on first use. Threads may race to fill a place, and then store equal mechanisms.</summary>
    public IMechanism?[] TableFor(Member member, int boxes) =>
        _tables[member.Index] ?? (boxes <= MostBoxes ? new IMechanism?[1 << boxes] : []);
}
