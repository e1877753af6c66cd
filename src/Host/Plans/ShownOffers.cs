using ExAnte.Engine.Buyers;
using ExAnte.Engine.Dynamic;
using ExAnte.Engine.Failures;
using ExAnte.Engine.Planning;
using ExAnte.Engine.Sales;

namespace ExAnte.Host.Plans;

/// <summary>The offer that a plan shows for each group. Ask for groups in the market's order.</summary>
internal sealed class ShownOffers(Plan plan)
{
    private readonly DynamicSeller? _seller = (plan.Policy as DynamicPolicy)?.NewSeller() as DynamicSeller;
    private readonly double[] _planned = new double[plan.Roster.Supplies.Length];
    private readonly int[] _stock = [.. plan.Roster.Supplies];
    private int _passed;

    /// <summary>A typical stock at her group's first turn: the supply less the earlier buyers' caps, but not sold out. Good until the next call.</summary>
    public ReadOnlySpan<int> TypicalStock(Member member)
    {
        for (; _passed < member.Index; _passed++)
        {
            Member earlier = plan.Roster.Members[_passed];
            for (int local = 0; local < earlier.Items.Length && earlier.Count > 0; local++)
            {
                int item = earlier.Items[local], supply = plan.Roster.Supplies[item];
                _planned[item] += earlier.Count * plan.Relaxed.Allotments[_passed].Caps[local];
                _stock[item] = Math.Clamp((int)Math.Round(supply - _planned[item]), Math.Min(1, supply), supply);
            }
        }

        return _stock;
    }

    /// <summary>What her group's first buyer faces: at a typical stock under the dynamic composer, and otherwise when nothing is held back.</summary>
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
}
