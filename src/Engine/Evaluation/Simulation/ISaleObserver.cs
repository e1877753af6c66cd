using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Simulation;

/// <summary>Watches simulated sales that go through their turns side by side. A season, or a random order, is played alone.</summary>
internal interface ISaleObserver
{
    /// <summary>Called once the seller has begun the turn, before any sale of the batch is served.</summary>
    /// <param name="seller">May serve other bids on a copy of a stock, with the observer's own coins.</param>
    /// <param name="kind">Whose turn it is.</param>
    /// <param name="moment">When she comes.</param>
    /// <param name="stocks">One stock after another, a sale each.</param>
    /// <param name="values">Her values in each sale, a row each.</param>
    void BeforeTurn(Seller seller, BuyerKind kind, Moment moment, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values);

    /// <summary>Called after the last turn, with each sale's stock and objective.</summary>
    void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes);
}
