namespace ExAnte.Engine.Markets.Buyers;

/// <summary>An item's units, dealt into as many bins as one buyer may take units, so that nobody needs two from one bin.</summary>
/// <param name="Count">The number of bins. The large ones come first.</param>
/// <param name="LargeCount">How many hold one unit more than the rest.</param>
/// <param name="SmallSize">The units in each of the rest: the market size that gamma depends on.</param>
internal readonly record struct Bins(int Count, int LargeCount, int SmallSize)
{
    public int SmallCount => Count - LargeCount;

    public int SmallCapacity => SmallCount * SmallSize;

    public int LargeCapacity => LargeCount * (SmallSize + 1);

    public static Bins Of(CheckedMarket market, int item)
    {
        int supply = market.Supplies[item],
            count = Math.Max(1, market.GreatestDemands[item]);
        return new Bins(count, supply % count, supply / count);
    }

    public int Size(int bin) => bin < LargeCount ? SmallSize + 1 : SmallSize;
}
