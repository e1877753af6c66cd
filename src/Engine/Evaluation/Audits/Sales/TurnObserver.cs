using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Audits.Sales;

/// <summary>An observer that knows whose turn it is, in whatever order the groups come.</summary>
internal abstract class TurnObserver : ISaleObserver
{
    public void BeforeTurn(Seller seller, BuyerKind kind, Moment moment, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values) =>
        Watch(seller, new Turn(kind, moment), values.Length / kind.Items.Length, stocks, values);

    public virtual void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes) { }

    /// <summary>The places in a stock that hold her items.</summary>
    public static int[] SlotsOf(StockLayout layout, BuyerKind kind) =>
        [.. kind.Items.SelectMany(item => Enumerable.Range(layout.FirstSlot(item), layout.Bins[item].Count))];

    protected abstract void Watch(Seller seller, Turn turn, int sales, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values);
}
