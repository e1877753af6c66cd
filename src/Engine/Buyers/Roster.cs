using ExAnte.Engine.Markets;

namespace ExAnte.Engine.Buyers;

/// <summary>A market's buyers, ready for the engine.</summary>
internal sealed class Roster
{
    public Roster(Market market)
    {
        Market = market;
        Members = new Member[market.Groups.Count];
        Interested = new long[market.Items.Count];
        Supplies = [.. market.Items.Select(item => item.Supply)];
        GreatestDemands = new int[market.Items.Count];
        for (int index = 0; index < Members.Length; index++)
        {
            Member member = Members[index] = new Member(index, market.Groups[index], BuyerCount, index > 0 ? Members[index - 1] : null);
            BuyerCount += member.Count;
            MostItems = Math.Max(MostItems, member.Items.Length);
            for (int local = 0; local < member.Items.Length && member.Count > 0; local++)
            {
                int item = member.Items[local];
                Interested[item] += member.Count;
                GreatestDemands[item] = Math.Max(GreatestDemands[item], member.Demand(local));
            }
        }

        Present = Array.FindAll(Members, member => member.Count > 0);
    }

    public Market Market { get; }

    /// <summary>One for each of the market's groups.</summary>
    public Member[] Members { get; }

    /// <summary>The members that have any buyers, in the market's order.</summary>
    public Member[] Present { get; }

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
