using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Simulations;

/// <summary>Shows a simulation. The truth is the file that the buyers were drawn from, if not from the plan's own priors.</summary>
internal sealed class SimulationOutput(SequentialPlan plan, SimulationResult result, ulong seed, string? truth)
{
    private Tally Tally => result.Objective;

    private double? StandardError => Tally.Count > 1 ? Tally.StandardError : null;

    private string WrongPriors =>
        $"The buyers were drawn from {truth}, not from the priors that the plan was made for. So the guarantee no longer applies, "
        + (
            plan.Truthfulness == Truthfulness.Bayesian
                ? "and neither do the bound and Bayesian truthfulness."
                : "and neither does the bound."
        );

    public void WriteJson() =>
        JsonOutput.Write(json =>
        {
            json.WriteString("objective", plan.Market.Objective.Keyword());
            json.WriteString("composer", plan.Composer.Name);
            json.WriteString("truthfulness", plan.Truthfulness.Keyword());
            json.WriteBound(plan);
            json.WriteNumber("guarantee", plan.Guarantee);
            json.WriteBoolean("guaranteeApplies", truth is null);
            json.WriteNumber("mean", Tally.Mean);
            json.WriteNumberOrNull("standardError", StandardError);
            json.WriteNumber("trials", Tally.Count);
            json.WriteNumber("seed", seed);
            json.WriteObjects("items", plan.Market.Items, item =>
            {
                json.WriteString("name", item.Name);
                json.WriteNumber("supply", item.Supply);
                json.WriteNumber("meanSold", result.MeanSold[item.Index]);
                json.WriteNumber("maxSold", result.MaxSold[item.Index]);
            });
            json.WriteNotes(truth is null ? PlanWording.Notes(plan) : [WrongPriors, .. PlanWording.Notes(plan)]);
        });

    public void WriteText(TextOutput output)
    {
        string OfBound(double figure) => plan.Bound > 0 && truth is null ? $" ({Figures.Percent(figure / plan.Bound)} of the bound)" : "";
        string planned = truth is null ? "" : " (for the planned priors only)";
        output.Heading($"{Figures.Count(Tally.Count, "simulated sale")}, seed {seed}");
        output.Facts(
            ($"Average {plan.Market.Objective.Keyword()}", Figures.Money(Tally.Mean) + OfBound(Tally.Mean)),
            ("Standard error", StandardError is { } error ? Figures.Money(error) : "unknown after one sale"),
            ("Guarantee", Figures.Money(plan.Guarantee) + OfBound(plan.Guarantee) + planned),
            ("Bound", Figures.Money(plan.Bound) + planned),
            ("Composer", plan.Composer.Name)
        );
        if (truth is not null)
            output.Paragraph(WrongPriors);

        output.Items(
            plan.Market.Items,
            [Column.Number("Sold on average"), Column.Number("Most sold")],
            item => [Figures.Number(result.MeanSold[item.Index]), Figures.Count(result.MaxSold[item.Index])]
        );

        output.Paragraph(truth is null ? $"{PlanWording.Guarantee(plan)} {PlanWording.Bound(plan)}" : PlanWording.Bound(plan));
        output.Paragraph(PlanWording.WhyThisComposer(plan));
        foreach (string note in PlanWording.Notes(plan))
            output.Paragraph(note);
    }
}
