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
            if (kind.Expected > 0)
                CountInterest(kind);
        }

        Present = Array.FindAll(Kinds, kind => kind.Expected > 0);
        ExpectedBuyers = Present.Sum(kind => kind.Expected);
        ItemsAndProducts = [.. market.Items, .. market.Products];
        HasPriceRules = ItemsAndProducts.Any(item => !item.PriceRule.IsFree);
        HasCosts = market.Items.Any(item => item.Forgone > 0);
        SalvageOfSupply = market.Items.Sum(item => item.Salvage * item.Supply);
    }

    /// <summary>The market as its file states it.</summary>
    public Market Stated { get; }

    public Objective Objective => Stated.Objective;

    public IReadOnlyList<Item> Items => Stated.Items;

    public IReadOnlyList<Item> Products => Stated.Products;

    /// <summary>All that a buyer can name, by its number.</summary>
    public Item[] ItemsAndProducts { get; }

    public Season? Season => Stated.Season;

    public bool HasPriceRules { get; }

    /// <summary>Whether any item has a cost or a salvage value.</summary>
    public bool HasCosts { get; }

    /// <summary>The objective of a sale that sells nothing.</summary>
    public double SalvageOfSupply { get; }

    public IReadOnlyList<BuyerGroup> Groups => Stated.Groups;

    public SaleOptions Options => Stated.Options;

    public IReadOnlyList<DataSample> Samples => Stated.Samples;

    /// <summary>One for each of the market's groups.</summary>
    public BuyerKind[] Kinds { get; }

    /// <summary>The kinds that have any buyers, in the market's order.</summary>
    public BuyerKind[] Present { get; }

    public int[] Supplies { get; }

    /// <summary>For each item, the number of buyers who list it or a product that uses it. A season sets no limit to them.</summary>
    public long[] Interested { get; }

    /// <summary>For each item, the most units that one buyer takes.</summary>
    public int[] GreatestDemands { get; }

    /// <summary>The turns of a listed order; zero in a season.</summary>
    public long BuyerCount { get; }

    /// <summary>The count of buyers, or a season's expected arrivals.</summary>
    public double ExpectedBuyers { get; }

    /// <summary>The most items that one buyer lists.</summary>
    public int MostItems { get; }

    /// <summary>Whether there is some of the item, but not enough for everyone who lists it.</summary>
    public bool IsScarce(int item) => Supplies[item] > 0 && (double)Interested[item] * GreatestDemands[item] > Supplies[item];

    private void CountInterest(BuyerKind kind)
    {
        for (int local = 0; local < kind.Items.Length; local++)
        {
            foreach (var (item, units) in kind.Uses(local))
            {
                Interested[item] = Season is null ? Interested[item] + kind.Count : int.MaxValue;
                GreatestDemands[item] = Math.Max(GreatestDemands[item], units * kind.Demand(local));
            }
        }
    }
}
