using System.Diagnostics.CodeAnalysis;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.Dynamic.Offers;

/// <summary>Offers by the caps or prices that they were built from, which many steps and stocks share. It belongs to one thread.</summary>
internal sealed class RecentOffers<TOffer>
    where TOffer : class
{
    private const int MostKept = 20_000;

    private readonly Dictionary<(int Kind, ulong Hash), (double[] Figures, TOffer Offer)> _kept = [];

    public bool TryFind(BuyerKind kind, ReadOnlySpan<double> figures, [NotNullWhen(true)] out TOffer? offer)
    {
        bool isKept = _kept.TryGetValue((kind.Index, Hash(figures)), out var kept) && figures.SequenceEqual(kept.Figures);
        offer = isKept ? kept.Offer : null;
        return isKept;
    }

    public TOffer Keep(BuyerKind kind, ReadOnlySpan<double> figures, TOffer offer)
    {
        if (_kept.Count >= MostKept)
            _kept.Clear();
        _kept[(kind.Index, Hash(figures))] = (figures.ToArray(), offer);
        return offer;
    }

    private static ulong Hash(ReadOnlySpan<double> figures)
    {
        ulong hash = 0;
        foreach (double figure in figures)
            hash = (ulong.RotateLeft(hash, 23) ^ BitConverter.DoubleToUInt64Bits(figure)) * 0x9E3779B97F4A7C15;
        return hash;
    }
}
