using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Simulations;

/// <summary>Shows a simulation.</summary>
/// <param name="plan">What was played.</param>
/// <param name="result">What it brought.</param>
/// <param name="seed">Of the draws.</param>
/// <param name="truthPath">The file that the buyers were drawn from, if not from the plan's own priors.</param>
/// <param name="drawn">The market that they were drawn from, in either case.</param>
internal sealed class SimulationOutput(Plan plan, SimulationResult result, ulong seed, string? truthPath, Market drawn)
{
    private Tally Tally => result.Objective;

    private double? StandardError => Tally.Count > 1 ? Tally.StandardError : null;

    public void WriteJson() =>
        JsonOutput.Write(json =>
        {
            json.WriteObjective(plan.Market);
            json.WriteString("composer", plan.Composer.Name);
            json.WriteString("truthfulness", plan.Truthfulness.Keyword());
            json.WriteBound(plan);
            json.WriteGuarantee(plan);
            json.WriteBoolean("guaranteeApplies", truthPath is null);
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
            json.WriteNotes([.. NotesOnDraws(), .. PlanNotes.All(plan)]);
        });

    public void WriteText(TextOutput output)
    {
        output.Heading($"{MeanWording.Trials(plan.Market, Tally.Count)}, seed {seed}");
        output.Facts([.. Facts()]);
        foreach (string note in NotesOnDraws())
            output.Paragraph(note);

        output.Items(
            plan.Market.Items,
            [Column.Number("Sold on average"), Column.Number("Most sold")],
            item => [Figures.Number(result.MeanSold[item.Index]), Figures.Count(result.MaxSold[item.Index])]
        );

        if (truthPath is null)
            output.Paragraph(PlanWording.Lead(plan));
        if (plan.Market.MeasureMeaning() is { } meaning)
            output.Paragraph(meaning);
        output.Paragraph(PlanWording.WhyThisComposer(plan));
        foreach (string note in PlanNotes.All(plan))
            output.Paragraph(note);
    }

    private IEnumerable<(string, string)> Facts()
    {
        string planned = truthPath is null ? "" : " (for the planned demand only)";
        string proof = plan.GuaranteeConfidence is { } chance ? $", with {Figures.Percent(chance)} confidence" : "";
        yield return ($"Average {plan.Market.Measure()}", Figures.Money(Tally.Mean) + ShareOfLimit(Tally.Mean));
        yield return ("Standard error", StandardError is { } error ? Figures.Money(error) : "unknown after one trial");
        yield return ("Guarantee", Figures.MoneyDown(plan.Guarantee) + ShareOfLimit(plan.Guarantee) + proof + planned);
        if (plan.Ceiling is { } ceiling)
            yield return ("Ceiling", Figures.MoneyUp(ceiling.Value) + planned);
        yield return ("Bound", Figures.MoneyUp(plan.Bound) + planned);
    }

    /// <summary>Of the tightest limit that is proved.</summary>
    private string ShareOfLimit(double figure)
    {
        double limit = plan.Ceiling?.Value ?? plan.Bound;
        if (truthPath is not null || limit <= 0)
            return "";
        return $" ({Figures.Percent(figure / limit)} of the {(plan.Ceiling is null ? "bound" : "ceiling")})";
    }

    private IEnumerable<string> NotesOnDraws()
    {
        if (truthPath is not null)
        {
            List<string> voided = ["the bound"];
            if (plan.Ceiling is not null)
                voided.Add("the ceiling");
            if (plan.Truthfulness == Truthfulness.Bayesian)
                voided.Add("Bayesian truthfulness");
            yield return $"The buyers were drawn from {truthPath}, not from the demand that the plan was made for. "
                + $"So the guarantee no longer applies, and neither does {string.Join(" or ", voided)}.";
        }

        if (MeanWording.Caution(drawn) is { } caution)
            yield return caution;
    }
}
