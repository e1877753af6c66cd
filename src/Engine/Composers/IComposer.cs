using ExAnte.Engine.Checks;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Composers;

/// <summary>A way of turning single buyers' mechanisms into one sale. <see cref="ComposerList"/> names every one.</summary>
internal interface IComposer
{
    /// <summary>The word by which files, flags and output name it.</summary>
    string Name { get; }

    /// <summary>Whether it answers each buyer as she comes. Only then may <c>auto</c> choose it.</summary>
    bool SellsLive { get; }

    /// <summary>Whether it can still refuse a market that passed its checks. Advice then tries the plan before naming it.</summary>
    bool CanRefuseWhilePlanning => false;

    /// <summary>The first assumption that the market misses, or null where the composer applies.</summary>
    /// <param name="market">The market.</param>
    /// <param name="order">The order to assume, which advice may vary.</param>
    /// <param name="findShares">Whether to count on a search for the cost shares that a model does not supply.</param>
    Obstacle? FindObstacle(CheckedMarket market, ArrivalOrder order, bool findShares);

    /// <summary>Whether her part of the guarantee rests on cost shares, which must then pass their checks.</summary>
    bool NeedsShares(BuyerKind kind);

    /// <summary>Load-time checks of the other promises of her model that this composer relies on. Several threads call it.</summary>
    CheckResult[] Check(BuyerKind kind, Allotment planned) => [];

    /// <summary>Why a comparison would learn nothing from it in this market, or null.</summary>
    string? FindDuplication(CheckedMarket market) => null;

    /// <summary>Plans a market that has no obstacle and passed its checks.</summary>
    Plan Plan(PlanBasis basis);
}
