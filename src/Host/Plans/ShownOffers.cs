using ExAnte.Engine.Buyers;
using ExAnte.Engine.Dynamic;
using ExAnte.Engine.Failures;
using ExAnte.Engine.Planning;
using ExAnte.Engine.Sales;

namespace ExAnte.Host.Plans;

/// <summary>The offers that a plan shows. Ask for typical stocks and usual offers in the order of service.</summary>
internal sealed class ShownOffers(Plan plan)
{
    private readonly DynamicSeller? _seller = plan.Policy is DynamicPolicy dynamic ? new DynamicSeller(dynamic) : null;
    private readonly double[] _planned = new double[plan.Roster.Supplies.Length];
    private readonly int[] _stock = [.. plan.Roster.Supplies];
    private int _group,
        _copy;

    /// <summary>The supply less the caps of all buyers before her, but not sold out. It is good until the next call.</summary>
    public ReadOnlySpan<int> TypicalStock(Member member, int copy = 0)
    {
        for (; _group < member.Index; _group++, _copy = 0)
            PassUntil(plan.Roster.Members[_group].Count);
        PassUntil(copy);
        return _stock;
    }

    /// <summary>
    /// What her group's first buyer faces: at a typical stock under the dynamic composer, and otherwise when nothing is held back.
    /// </summary>
    public Terms Usual(Member member) => At(member, 0, _seller is null ? [] : TypicalStock(member));

    /// <summary>What a buyer faces after so many of her group, at a stock. Only the dynamic composer looks at either.</summary>
    public Terms At(Member member, int copy, ReadOnlySpan<int> stock)
    {
        try
        {
            _seller?.BeginTurn(member, copy);
            return CheckedTerms.Of(member, (_seller?.MechanismAt(stock) ?? plan.PlannedMechanism(member)).Describe());
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(member.Group, error);
        }
    }

    private void PassUntil(int copy)
    {
        int[] items = plan.Roster.Members[_group].Items;
        for (int local = 0; local < items.Length && copy > _copy; local++)
        {
            int item = items[local],
                supply = plan.Roster.Supplies[item];
            _planned[item] += (copy - _copy) * plan.Relaxed.Allotments[_group].Caps[local];
            _stock[item] = Math.Clamp((int)Math.Round(supply - _planned[item]), Math.Min(1, supply), supply);
        }

        _copy = Math.Max(_copy, copy);
    }
}
