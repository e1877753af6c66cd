using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Host.Output.Plans;

/// <summary>Ranks items and buyers by what the plan expects of them, so that any market can be shown by the few that matter.</summary>
internal sealed class Highlights
{
    private readonly Plan _plan;

    public Highlights(Plan plan)
    {
        _plan = plan;
        CheckedMarket market = plan.Market;
        double[] ofItems = new double[market.Items.Count];
        Dictionary<Item, double> ofNamed = [];
        foreach (BuyerItem interest in Interests)
        {
            Item named = interest.Named;
            ofNamed[named] = ofNamed.GetValueOrDefault(named) + interest.Weight;
            foreach (ItemUse use in named.Uses)
                ofItems[use.Item] += interest.Weight / named.Uses.Length;
        }

        Items = [.. market.Items.OrderByDescending(item => ofItems[item.Index])];
        ItemsOnSale = Array.FindAll(Items, item => item.Supply > 0 && market.Interested[item.Index] > 0);
        ScarceItems = Array.FindAll(ItemsOnSale, item => market.IsScarce(item.Index));
        ScarceOffers =
        [
            .. ofNamed
                .Keys.Where(named => named.Supply > 0 && Array.Exists(named.Uses, use => market.IsScarce(use.Item)))
                .OrderByDescending(named => ofNamed[named])
                .ThenBy(named => named.Index),
        ];
    }

    /// <summary>All items, the weightiest first, as in the other lists.</summary>
    public Item[] Items { get; }

    /// <summary>Those with both units and buyers.</summary>
    public Item[] ItemsOnSale { get; }

    /// <summary>Those that can run out.</summary>
    public Item[] ScarceItems { get; }

    /// <summary>The items and products that buyers name, and that can run out.</summary>
    public Item[] ScarceOffers { get; }

    /// <summary>Every kind's part in each of its items. Her benchmark is split among them in proportion to her caps.</summary>
    public IEnumerable<BuyerItem> Interests
    {
        get
        {
            foreach (BuyerKind kind in _plan.Market.Present)
            {
                var (caps, value, _) = _plan.Relaxed.Allotments[kind.Index];
                double total = caps.Sum();
                for (int local = 0; local < caps.Length; local++)
                    yield return new BuyerItem(kind, local, caps[local], total > 0 ? kind.Expected * value * caps[local] / total : 0);
            }
        }
    }

    /// <summary>The first few of a ranked list, in the market's order.</summary>
    public static Item[] Top(Item[] ranked, int most) => [.. ranked.Take(most).OrderBy(item => item.Index)];

    /// <summary>The item whose stock matters most to the price of an item or product that can run out.</summary>
    public Item Bottleneck(Item named)
    {
        IEnumerable<ItemUse> scarce = named.Uses.Where(use => _plan.Market.IsScarce(use.Item));
        return _plan.Market.Items[scarce.MaxBy(use => use.Units * (_plan.Relaxed.ShadowPrices[use.Item] ?? 0)).Item];
    }
}
