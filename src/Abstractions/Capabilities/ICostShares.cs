namespace ExAnte;

/// <summary>Splits the benchmark among the items, which pre-rounding and the dynamic composer need.</summary>
public interface ICostShares : IDirectBuyer
{
    /// <summary>Writes each item's share of the benchmark at the caps.</summary>
    /// <remarks>
    /// Shares are at least zero and sum to the benchmark. An item with cap 0 has none. Setting one cap to 0 never lowers another item's
    /// share.
    /// </remarks>
    void Shares(ReadOnlySpan<double> caps, Span<double> shares);
}
