using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Host.Output.Reports;

/// <summary>Ranks items and buyers by what the plan expects of them, so that a report of any market can show the few that matter.</summary>
internal sealed class Highlights
{
    public const int MostCharts = 6;

    private readonly SequentialPlan _plan;

    public Highlights(SequentialPlan plan)
    {
        _plan = plan;
        double[] weights = new double[plan.Market.Supplies.Length];
        foreach (BuyerItem interest in Interests)
            weights[interest.Item] += interest.Weight;
        Items = [.. Enumerable.Range(0, weights.Length).OrderByDescending(item => weights[item])];
        ItemsOnSale = Array.FindAll(Items, item => plan.Market.Supplies[item] > 0 && plan.Market.Interested[item] > 0);
    }

    /// <summary>All items, the weightiest first.</summary>
    public int[] Items { get; }

    /// <summary>Those with both units and buyers.</summary>
    public int[] ItemsOnSale { get; }

    /// <summary>Every group's part in each of its items. Her benchmark is split among them in proportion to her caps.</summary>
    public IEnumerable<BuyerItem> Interests
    {
        get
        {
            foreach (BuyerKind kind in _plan.Market.Present)
            {
                var (caps, value, _) = _plan.Relaxed.Allotments[kind.Index];
                double total = caps.Sum();
                for (int local = 0; local < caps.Length; local++)
                    yield return new BuyerItem(kind, local, caps[local], total > 0 ? kind.Count * value * caps[local] / total : 0);
            }
        }
    }
}
