using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Plans;

/// <summary>A plan for someone who has to act on it.</summary>
internal static class PlanText
{
    public static void Write(SequentialPlan plan, TextOutput output)
    {
        string objective = plan.Market.Objective.Keyword(),
            share = plan.Bound > 0 ? $" ({Figures.Percent(plan.Guarantee / plan.Bound)} of the bound)" : "";
        output.Heading($"Plan for {objective} from {Figures.Count(plan.Market.BuyerCount, "buyer")}");
        output.Facts(("Guarantee", Figures.Money(plan.Guarantee) + share), ("Bound", Figures.Money(plan.Bound)));
        output.Paragraph($"{PlanWording.Guarantee(plan)} {PlanWording.Bound(plan)}");
        output.Paragraph(PlanWording.WhyThisComposer(plan));
        WriteItems(plan, output);
        OfferText.Write(plan, output);
        if (plan.OffersFollowStock)
            PriceGrid.Write(plan, output);
        output.Heading("Promises and assumptions");
        foreach (string note in PlanWording.Notes(plan))
            output.Paragraph(note);
    }

    private static void WriteItems(SequentialPlan plan, TextOutput output)
    {
        IReadOnlyList<Item> items = plan.Market.Items;
        bool hasGamma = plan.UsesGamma;
        string Price(Item item) => plan.Relaxed.ShadowPrices[item.Index] is { } price ? Figures.Money(price) : "none";
        output.Heading("Items");
        output.Items(
            items,
            hasGamma ? [Column.Number("Shadow price"), Column.Number("Gamma")] : [Column.Number("Shadow price")],
            item => hasGamma ? [Price(item), Figures.Number(plan.Gamma(item.Index)!.Value)] : [Price(item)]
        );
        output.Paragraph("A shadow price is about how much one more unit would add to the bound.");
        if (PlanWording.Threshold(plan) is { } threshold)
            output.Paragraph(threshold);
    }
}
