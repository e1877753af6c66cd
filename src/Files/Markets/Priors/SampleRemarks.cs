using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Priors.Samples;

namespace ExAnte.Files.Markets.Priors;

/// <summary>Warnings about a sample that is too small, or that 'confidence' cannot cover.</summary>
internal static class SampleRemarks
{
    private const int FewObservations = 30;
    private const int FewAnswersAtAPrice = 10;

    private const string Unproven = "The guarantee is not claimed for the true demand.";

    public static IEnumerable<string> On(DataSample sample, double? confidence)
    {
        string observations = Phrases.Counted(sample.Size, NounOf(sample));
        if (sample.Risk is null && sample.Size < FewObservations)
            yield return $"the prior rests on only {observations}, fewer than {FewObservations}. "
                + "The guarantee takes them as the whole truth."
                + (sample.Demand is null ? "" : " To allow for sampling error, add 'confidence: 0.95' to the market.");
        if (confidence is null)
            yield break;

        if (sample.Demand is not { } demand)
        {
            yield return $"'confidence' does not lower a table of types, so its {observations} are taken as the truth. {Unproven}";
            yield break;
        }

        if (!demand.HasExactLimits)
            yield return $"the weights are not whole counts, so the allowance for sampling error is an estimate. {Unproven}";
        if (sample.Planned!.SurvivalAbove(0) == 0 && demand.Observed().SurvivalAbove(0) > 0)
            yield return $"with {observations}, no price above 0 is sure enough of a buyer, so the plan expects nothing from this prior. "
                + "Gather more data, or lower 'confidence'.";
        else if (demand is PriceAnswers { Prices.Length: > 1 } && sample.Size < FewAnswersAtAPrice * demand.Prices.Length)
            yield return $"{observations} are spread over {Phrases.Figure(demand.Prices.Length)} prices, so the limits at each are wide. "
                + "Round the prices down to a few levels.";
    }

    private static string NounOf(DataSample sample) =>
        sample.Demand switch
        {
            null => "row",
            PriceAnswers => "answer",
            _ => "value",
        };
}
