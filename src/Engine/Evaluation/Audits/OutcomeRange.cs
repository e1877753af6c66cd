using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Markets.Priors;
using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Engine.Evaluation.Audits;

/// <summary>
/// How large an outcome can be. No sample can refute a promised mean without this, since it may have missed a rare, huge outcome.
/// </summary>
/// <param name="Ceiling">The largest outcome, the tail aside.</param>
/// <param name="Allowance">The most that the tail beyond the ceiling and rounding noise can add to the mean.</param>
internal readonly record struct OutcomeRange(double Ceiling, double Allowance)
{
    private const int MostPilotDraws = 20_000,
        LeastPilotDraws = 64,
        AllPilotDraws = 20_000_000;

    /// <summary>
    /// Nobody pays or gains more than her values for all that she may take. Each is cut where this probability remains above it.
    /// </summary>
    public static (OutcomeRange Range, double DearestUnit) Of(BuyerKind kind, Objective objective, double tail, int distinctBuyers = 1)
    {
        double[] highest = new double[kind.Items.Length];
        var (beyond, chance) = kind.Buyer.Values switch
        {
            IndependentValues independent => CutPriors(kind, independent, tail, highest),
            TypeTable types => HighestTypes(types, highest),
            _ => CutPilot(kind, Math.Clamp(AllPilotDraws / distinctBuyers, LeastPilotDraws, MostPilotDraws), highest),
        };
        double worth = Worth(kind, highest),
            budget = objective == Objective.Revenue ? kind.Budget : double.PositiveInfinity;
        beyond = budget <= worth || chance == 0 ? 0 : Math.Min(beyond, budget * chance);
        return (new OutcomeRange(Math.Min(budget, worth), beyond + (NoiseOf(kind) * worth)), highest.Max());
    }

    /// <summary>The most that listed prices and menus can charge; null where the terms list none.</summary>
    public static OutcomeRange? OfPayments(BuyerKind kind, Terms terms, OutcomeRange values) =>
        terms.Prices.Count + terms.Menu.Count == 0
            ? null
            : new(
                Math.Min(
                    kind.Budget,
                    terms.Menu.Select(entry => entry.Payment).DefaultIfEmpty().Max()
                        + terms
                            .Prices.GroupBy(price => price.Item)
                            .Sum(prices => kind.Demand(prices.Key) * prices.Max(price => price.Price))
                ),
                kind.Buyer is ILinearBuyer ? values.Allowance : 0
            );

    /// <summary>The sum of her values over all the units that she may take.</summary>
    public static double Worth(BuyerKind kind, ReadOnlySpan<double> values)
    {
        double worth = 0;
        for (int item = 0; item < values.Length; item++)
            worth += kind.Demand(item) * values[item];
        return worth;
    }

    /// <summary>The share of their size by which her figures may be off.</summary>
    public static double NoiseOf(BuyerKind kind) => kind.Buyer is ILinearBuyer ? Tolerance.Solver : Tolerance.Arithmetic;

    /// <summary>The least that one purchase can add to the objective.</summary>
    public static double Lowest(BuyerKind kind) => kind.CostsToServe is { } costs ? -Worth(kind, costs) : 0;

    /// <summary>Whether outcomes that are never below the lowest refute a mean of at most the limit.</summary>
    public static bool ShowsAbove(Tally seen, double limit, double lowest, Risk risk) =>
        new OutcomeRange(-lowest, Tolerance.Arithmetic * Math.Abs(lowest)).Refutes(seen with { Mean = -seen.Mean }, -limit, risk);

    public bool Refutes(Tally seen, double promise, Risk risk) =>
        risk.ShowsBelow(seen, promise - Allowance - (10 * Tolerance.Solver * Math.Abs(promise)), Ceiling);

    private static (double Beyond, double Chance) CutPriors(BuyerKind kind, IndependentValues values, double tail, double[] highest)
    {
        double beyond = 0,
            chance = 0;
        for (int item = 0; item < highest.Length; item++)
        {
            Distribution law = ((Prior)values.Priors[item]).Distribution;
            highest[item] = law.PriceAt(tail);
            chance += law.SurvivalAbove(highest[item]);
            beyond += kind.Demand(item) == 0 ? 0 : kind.Demand(item) * law.PartialMean(Math.BitIncrement(highest[item]));
        }

        return (beyond, chance);
    }

    private static (double Beyond, double Chance) HighestTypes(TypeTable types, double[] highest)
    {
        for (int type = 0; type < types.Count; type++)
            Raise(highest, types.Values(type));
        return (0, 0);
    }

    /// <summary>
    /// A model's own distribution can only be sampled. What lies above the sample is rare, so her benchmark at small caps covers it.
    /// </summary>
    private static (double Beyond, double Chance) CutPilot(BuyerKind kind, int draws, double[] highest)
    {
        double rare = 20.0 / draws;
        Span<double> rows = new ValueDraws().Draw(kind, kind.Buyer.Values, draws, new RandomSource(1));
        for (int at = 0; at < rows.Length; at += highest.Length)
            Raise(highest, rows.Slice(at, highest.Length));
        double beyond = kind.Buyer is IDirectBuyer ? new GuardedBuyer(kind).Benchmark(Array.ConvertAll(highest, _ => rare)) : 0;
        return (beyond, rare * highest.Length);
    }

    private static void Raise(double[] highest, ReadOnlySpan<double> values)
    {
        for (int item = 0; item < highest.Length; item++)
            highest[item] = Math.Max(highest[item], values[item]);
    }
}
