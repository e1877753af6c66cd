using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines.FixedPrices;

namespace ExAnte.Engine.Evaluation.Baselines;

/// <summary>One way of selling in a comparison.</summary>
/// <param name="Name">A composer's keyword, or one of the names here.</param>
/// <param name="Outcomes">The objective in each trial, or a number with the same mean.</param>
/// <param name="Truthfulness">Null where nothing makes the truth a buyer's best bid.</param>
/// <param name="Plan">Null for a baseline.</param>
internal sealed record ComparisonRow(string Name, double[] Outcomes, Truthfulness? Truthfulness, Plan? Plan = null)
{
    public const string StaticPrices = "static-prices";
    public const string BidPrices = "bid-prices";
    public const string Myerson = "myerson";
    public const string Prophet = "prophet";

    public Tally Tally { get; } = Tally.Of(Outcomes);

    public bool IsBaseline => Plan is null;

    public double? Guarantee => Plan?.Guarantee;

    /// <summary>Whether it is a composer's that answers each buyer as she comes.</summary>
    public bool IsLiveComposer => Plan is { Composer.SellsLive: true };

    /// <summary>Whether it may exceed the bound, being none of the mechanisms that the bound covers.</summary>
    public bool IsOutsideClass { get; init; }

    /// <summary>Only for static prices.</summary>
    public FoundPrices? Prices { get; init; }
}
