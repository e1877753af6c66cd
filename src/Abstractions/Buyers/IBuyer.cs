namespace ExAnte;

/// <summary>What every buyer states. Implement it through <see cref="IDirectBuyer"/> or <see cref="ILinearBuyer"/>.</summary>
/// <remarks>
/// Every span and item number in the contract follows the order of <see cref="Items"/>.
/// A buyer, her mechanisms and their offers are called from several threads at once, and must give the same answer to the same call.
/// </remarks>
public interface IBuyer
{
    /// <summary>The items that she may want, each once.</summary>
    IReadOnlyList<Item> Items { get; }

    /// <summary>The distribution of her values, one for each item.</summary>
    IValueDistribution Values { get; }

    /// <summary>The share of the benchmark that her mechanism earns at any caps, above 0 and at most 1.</summary>
    double Alpha { get; }

    /// <summary>The mechanisms that the benchmark bounds, to follow the words "the best possible with", such as "item pricing".</summary>
    string MechanismClass { get; }

    /// <summary>The most that she can pay.</summary>
    double Budget => double.PositiveInfinity;

    /// <summary>Whether her offers can charge her for a chance, so that she may pay and receive nothing.</summary>
    bool PaysForChances => false;

    /// <summary>What a bundle is worth to her.</summary>
    double BundleValue(ReadOnlySpan<double> values, ReadOnlySpan<int> units);

    /// <summary>Whether she may be given this bundle. The engine checks the units of each item itself.</summary>
    bool Allows(ReadOnlySpan<int> units) => true;

    /// <summary>
    /// What delivering one unit to her costs the seller. It is taken off the objective, so the benchmark must be net of it.
    /// </summary>
    double CostToServe(int item) => 0;
}
