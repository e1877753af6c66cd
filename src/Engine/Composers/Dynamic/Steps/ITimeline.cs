using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Dynamic.Steps;

/// <summary>Cuts a sale into the steps of the recursion. An offer does not change within a step, unless the stock does.</summary>
internal interface ITimeline
{
    /// <summary>
    /// The kinds that share their steps, in the order of time: each kind alone in a listed order, and all together in a season.
    /// </summary>
    IEnumerable<BuyerKind[]> Stretches { get; }

    /// <summary>The number of steps in her stretch.</summary>
    int StepsOf(BuyerKind kind);

    /// <summary>How many of her kind are expected in a step.</summary>
    double Weight(BuyerKind kind, int step);

    /// <summary>Whether the stock can fall more than once in a step, so that costs must be allowed for at both its ends.</summary>
    bool IsSpread(int step);

    int StepAt(BuyerKind kind, Moment moment);

    /// <summary>The share of its step that has passed at a moment.</summary>
    double Progress(BuyerKind kind, Moment moment);
}
