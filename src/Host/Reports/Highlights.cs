using ExAnte.Engine.Buyers;
using ExAnte.Engine.Planning;

namespace ExAnte.Host.Reports;

/// <summary>Ranks items and buyers by what the plan expects of them, so that a report of any market can show the few that matter.</summary>
internal sealed class Highlights
{
    public const int MostCharts = 6;

    private readonly Plan _plan;

    public Highlights(Plan plan)
    {
        _plan = plan;
        double[] weights = new double[plan.Roster.Supplies.Length];
        foreach (Interest interest in Interests)
            weights[interest.Item] += interest.Weight;
        Items = [.. Enumerable.Range(0, weights.Length).OrderByDescending(item => weights[item])];
        ItemsOnSale = Array.FindAll(Items, item => plan.Roster.Supplies[item] > 0 && plan.Roster.Interested[item] > 0);
    }

    /// <summary>All items, the weightiest first.</summary>
    public int[] Items { get; }

    /// <summary>Those with both units and buyers.</summary>
    public int[] ItemsOnSale { get; }

    /// <summary>Every group's part in each of its items. Her benchmark is split among them in proportion to her caps.</summary>
    public IEnumerable<Interest> Interests
    {
        get
        {
            foreach (Member member in _plan.Roster.Present)
            {
                var (caps, value, _) = _plan.Relaxed.Allotments[member.Index];
                double total = caps.Sum();
                for (int local = 0; local < caps.Length; local++)
                    yield return new Interest(member, local, caps[local], total > 0 ? member.Count * value * caps[local] / total : 0);
            }
        }
    }
}
