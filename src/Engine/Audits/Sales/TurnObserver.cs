using ExAnte.Engine.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Engine.Simulation;

namespace ExAnte.Engine.Audits.Sales;

/// <summary>An observer that knows whose turn it is, in whatever order the groups come.</summary>
internal abstract class TurnObserver(Roster roster) : ISaleObserver
{
    private readonly int[] _served = new int[roster.Members.Length];

    public void BeforeTurn(Seller seller, Member member, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values) =>
        Watch(seller, new Turn(member, _served[member.Index]++), values.Length / member.Items.Length, stocks, values);

    public virtual void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes) { }

    /// <summary>The places in a stock that hold her items.</summary>
    public static int[] SlotsOf(Shelves shelves, Member member) =>
        [.. member.Items.SelectMany(item => Enumerable.Range(shelves.FirstSlot(item), shelves.Bins[item].Count))];

    protected abstract void Watch(Seller seller, Turn turn, int sales, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values);
}
