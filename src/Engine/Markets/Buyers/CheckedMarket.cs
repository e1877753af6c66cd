namespace ExAnte.Engine.Markets.Buyers;

/// <summary>A market whose buyers' declarations were read once and checked.</summary>
internal sealed class CheckedMarket
{
    public CheckedMarket(Market market)
    {
        Stated = market;
        Kinds = new BuyerKind[market.Groups.Count];
        Interested = new long[market.Items.Count];
        Supplies = [.. market.Items.Select(item => item.Supply)];
        GreatestDemands = new int[market.Items.Count];
        for (int index = 0; index < Kinds.Length; index++)
        {
            BuyerKind kind = Kinds[index] = new BuyerKind(index, market.Groups[index], BuyerCount, index > 0 ? Kinds[index - 1] : null);
            BuyerCount += kind.Count;
            MostItems = Math.Max(MostItems, kind.Items.Length);
            for (int local = 0; local < kind.Items.Length && kind.Count > 0; local++)
            {
                int item = kind.Items[local];
                Interested[item] += kind.Count;
                GreatestDemands[item] = Math.Max(GreatestDemands[item], kind.Demand(local));
            }
        }

        Present = Array.FindAll(Kinds, kind => kind.Count > 0);
    }

    /// <summary>The market as its file states it.</summary>
    public Market Stated { get; }

    public Objective Objective => Stated.Objective;

    public IReadOnlyList<Item> Items => Stated.Items;

    public IReadOnlyList<BuyerGroup> Groups => Stated.Groups;

    public SaleOptions Options => Stated.Options;

    public IReadOnlyList<DataSample> Samples => Stated.Samples;

    /// <summary>One for each of the market's groups.</summary>
    public BuyerKind[] Kinds { get; }

    /// <summary>The kinds that have any buyers, in the market's order.</summary>
    public BuyerKind[] Present { get; }

    public int[] Supplies { get; }

    /// <summary>For each item, the number of buyers who list it.</summary>
    public long[] Interested { get; }

    /// <summary>For each item, the most units that one buyer takes.</summary>
    public int[] GreatestDemands { get; }

    public long BuyerCount { get; }

    /// <summary>The most items that one buyer lists.</summary>
    public int MostItems { get; }

    /// <summary>Whether there is some of the item, but not enough for everyone who lists it.</summary>
    public bool IsScarce(int item) => Supplies[item] > 0 && Interested[item] * GreatestDemands[item] > Supplies[item];
}
