namespace ExAnte.Engine.Composers.Dynamic.Offers;

/// <summary>For each of a buyer's items, its best price as its cost rises, while its rivals keep their usual prices and costs.</summary>
/// <param name="ladders">A point's value is what offering the item adds to her profit if its stock costs nothing.</param>
internal sealed class PriceLadders(PriceCurve[] ladders)
{
    public PricePoint Best(int item, double cost) => ladders[item][ladders[item].BestVertex(cost)];

    public void WritePrices(ReadOnlySpan<double> costs, Span<double> prices)
    {
        for (int item = 0; item < prices.Length; item++)
            prices[item] = Best(item, costs[item]).Price;
    }
}
