namespace ExAnte;

/// <summary>An offer or a mechanism in a form that can be shown.</summary>
public sealed class Terms
{
    /// <summary>The posted prices. An item's probabilities sum to at most 1; otherwise it is not offered.</summary>
    public IReadOnlyList<(int Item, double Price, double Probability)> Prices { get; init; } = [];

    /// <summary>The priced lotteries to choose one from, each with the expected units of every item.</summary>
    public IReadOnlyList<(double Payment, IReadOnlyList<double> Units)> Menu { get; init; } = [];

    /// <summary>A sentence on anything that the numbers do not say.</summary>
    public string? Note { get; init; }
}
