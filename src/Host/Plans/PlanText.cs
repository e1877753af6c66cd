using ExAnte.Engine.Markets;
using ExAnte.Engine.Planning;
using ExAnte.Host.Terminal;

namespace ExAnte.Host.Plans;

/// <summary>A plan for someone who has to act on it.</summary>
internal static class PlanText
{
    public static void Write(Plan plan, TextOutput output)
    {
        output.Heading($"Plan for {Figures.Count(plan.Roster.BuyerCount, "buyer")} and {Figures.Count(plan.Market.Items.Count, "item")}");
        output.Facts(("Composer", plan.Composer.Keyword()), ("Guarantee", Figures.Money(plan.Guarantee)), ("Bound", Figures.Money(plan.Bound)));
        output.Paragraph($"{PlanWording.Guarantee(plan)} {PlanWording.Bound(plan)}");
        output.Paragraph($"{PlanWording.WhyThisComposer(plan)} {PlanWording.HowItSells(plan.Composer)}");
        foreach (string note in PlanWording.Notes(plan))
            output.Paragraph(note);
    }
}
