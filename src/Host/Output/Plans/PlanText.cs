using ExAnte.Engine.Composers;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Plans;

/// <summary>A plan for someone who has to act on it.</summary>
internal static class PlanText
{
    public static void Write(Plan plan, TextOutput output)
    {
        output.Heading($"Plan for {plan.Market.Measure()}: {PlanWording.Buyers(plan.Market)}");
        output.Paragraph(PlanWording.Lead(plan));
        output.Table(["", Column.Number(""), ""], PlanWording.KeyFigures(plan).Select(key => new[] { key.Label, key.Figure, key.Meaning }));
        output.Paragraph(PlanWording.WhyThisComposer(plan));
        ItemText.Write(plan, output);
        Highlights highlights = new(plan);
        WriteOffers(plan, highlights, output);
        if (plan is SequentialPlan sequential && BidPrices.AreShown(sequential))
            BidPrices.Write(sequential, highlights, output);
        output.Heading("Promises and assumptions");
        foreach (string note in PlanNotes.All(plan))
            output.Paragraph(note);
    }

    /// <summary>What buyers face, which the report shows too.</summary>
    public static void WriteOffers(Plan plan, Highlights highlights, TextOutput output)
    {
        if (plan is SealedPlan auction)
            RuleOutput.Write(auction, output);
        if (plan is not SequentialPlan sequential)
            return;
        OfferText.Write(sequential, output);
        if (sequential.OffersFollowStock)
            new PriceGrid(sequential, highlights).Write(output);
    }
}
