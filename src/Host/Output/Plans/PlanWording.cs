using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Host.Output.Plans;

/// <summary>
/// What a plan promises and assumes, in plain sentences that every command shares. A statement that does not apply is null.
/// </summary>
internal static class PlanWording
{
    private const int MostSamplesNamed = 6;

    public static string Guarantee(Plan plan) =>
        $"If the priors are right, the {plan.Market.Objective.Keyword()} is proven to average at least {Figures.Money(plan.Guarantee)}. A single sale can bring less.";

    public static string Bound(Plan plan) =>
        $"The bound of {Figures.Money(plan.Bound)} is a ceiling on the best average {plan.Market.Objective.Keyword()} possible with {BoundClass(plan.Market)}.";

    /// <summary>The mechanisms that the bound covers, with whom each class is for where they differ.</summary>
    public static string BoundClass(CheckedMarket market)
    {
        List<(string Class, MarketEntry Entry)> found = [];
        foreach (BuyerKind kind in market.Present.Length > 0 ? market.Present : market.Kinds)
        {
            (string, MarketEntry) pair = (kind.Ask(() => kind.Buyer.MechanismClass), kind.Group.Entry);
            if (found.Count == 0 || found[^1] != pair)
                found.Add(pair);
        }

        IGrouping<string, MarketEntry>[] classes = [.. found.Distinct().GroupBy(pair => pair.Class, pair => pair.Entry)];
        HashSet<string> split =
        [
            .. classes
                .SelectMany(entries => entries.Select(entry => entry.Model).Distinct())
                .CountBy(model => model)
                .Where(model => model.Value > 1)
                .Select(model => model.Key),
        ];
        string Whom(IEnumerable<MarketEntry> entries) =>
            entries.Any(entry => split.Contains(entry.Model))
                ? $"buyers in {Phrases.List(entries.Select(entry => entry.Name))}"
                : $"{string.Join(" and ", entries.Select(entry => entry.Model).Distinct())} buyers";
        return classes.Length == 1 ? classes[0].Key : string.Join("; ", classes.Select(entries => $"{entries.Key} (for {Whom(entries)})"));
    }

    /// <summary>
    /// A rare, huge sale can carry the whole average. Trials that miss it understate both the mean and its standard error.
    /// </summary>
    public static string? MissedGuarantee(Tally simulated, double guarantee) =>
        !simulated.IsFarBelow(guarantee)
            ? null
            : $"The simulated mean of {Figures.Money(simulated.Mean)} is far below the guarantee of {Figures.Money(guarantee)}, so do not rely on it or on its standard error. "
                + $"Either the average rests on sales too rare to show in {Figures.Count(simulated.Count, "trial")}, as with a very heavy tail, "
                + "or a model breaks its promises, which 'exante audit' tests.";

    public static string WhyThisComposer(Plan plan) => $"The composer is {plan.Composer.Name}, because {plan.Reason}.";

    public static string Truthfulness(Plan plan) =>
        plan.Truthfulness == Engine.Composers.Truthfulness.DominantStrategy
            ? "Bidding her true values is best for each buyer, whatever the others bid (dominant-strategy truthful)."
            : "Bidding her true values is best for each buyer on average, if the others do so too and the priors are right (Bayesian truthful).";

    public static string? PayingForNothing(Plan plan)
    {
        List<MarketEntry> entries = [];
        foreach (BuyerKind kind in plan.Market.Present)
        {
            if ((entries.Count == 0 || entries[^1] != kind.Group.Entry) && plan.CanPayForNothing(kind))
                entries.Add(kind.Group.Entry);
        }

        return entries.Count == 0
            ? null
            : $"A buyer in {Phrases.List(entries.Select(entry => entry.Name), "or")} can pay and receive nothing, as she may be charged for a chance. "
                + "For her, taking part and telling the truth are best only on average over the seller's coins.";
    }

    public static string? Samples(Market market)
    {
        IReadOnlyList<DataSample> samples = market.Samples;
        if (samples.Count == 0)
            return null;
        static string Size(double size) => $"{Phrases.Figure(size)} {(size == 1 ? "observation" : "observations")}";
        string named = string.Join("; ", samples.Take(MostSamplesNamed).Select(sample => $"{Size(sample.Size)} from {sample.Source}"));
        string rest =
            samples.Count <= MostSamplesNamed
                ? ""
                : $"; and {Figures.Count(samples.Count - MostSamplesNamed)} more, the smallest of {Size(samples.Skip(MostSamplesNamed).Min(sample => sample.Size))}";
        return $"The guarantee takes {(samples.Count == 1 ? "this sample" : "these samples")} as the truth, with no allowance for sampling error: {named}{rest}.";
    }

    /// <summary>With one item and welfare, the plan is a prophet inequality, and the shadow price is its threshold.</summary>
    public static string? Threshold(Plan plan) =>
        plan.Market.Objective != Objective.Welfare || plan.Relaxed.ShadowPrices is not [{ } threshold]
            ? null
            : $"The gambler's threshold is {Figures.Money(threshold)}, the shadow price: on average, as many buyers value the item above it as there are units, or fewer."
                + (
                    !plan.UsesGamma
                        ? " The dynamic composer's prices move around it."
                        : " A buyer whose value is above it buys, unless the item is held back."
                );

    /// <summary>Everything that the reader of a plan's figures must know.</summary>
    public static string[] Notes(Plan plan)
    {
        string?[] notes = [Truthfulness(plan), PayingForNothing(plan), Samples(plan.Market.Stated), .. plan.Assumptions];
        return [.. notes.OfType<string>()];
    }

    /// <summary>Writes <c>bound</c> and, since it means nothing alone, <c>boundClass</c>.</summary>
    public static void WriteBound(this Utf8JsonWriter json, Plan plan)
    {
        json.WriteNumber("bound", plan.Bound);
        json.WriteString("boundClass", BoundClass(plan.Market));
    }

    public static void WriteNotes(this Utf8JsonWriter json, IEnumerable<string> notes)
    {
        json.WriteStartArray("notes");
        foreach (string note in notes)
            json.WriteStringValue(note);
        json.WriteEndArray();
    }
}
