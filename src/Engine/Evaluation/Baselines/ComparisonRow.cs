using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines.FixedPrices;

namespace ExAnte.Engine.Evaluation.Baselines;

/// <summary>One way of selling in a comparison.</summary>
/// <param name="Name">A composer's keyword, or one of the names here.</param>
/// <param name="Outcomes">The objective in each trial, or a number with the same mean.</param>
/// <param name="Truthfulness">Null where nothing makes the truth a buyer's best bid.</param>
/// <param name="Guarantee">Null for a baseline.</param>
internal sealed record ComparisonRow(string Name, double[] Outcomes, Truthfulness? Truthfulness, double? Guarantee = null)
{
    public const string StaticPrices = "static-prices",
        Myerson = "myerson",
        Prophet = "prophet";

    public Tally Tally { get; } = Tally.Of(Outcomes);

    public bool IsBaseline => Guarantee is null;

    /// <summary>Whether it may exceed the bound, being none of the mechanisms that the bound covers.</summary>
    public bool IsOutsideClass { get; init; }

    /// <summary>Only for static prices.</summary>
    public FoundPrices? Prices { get; init; }
}
