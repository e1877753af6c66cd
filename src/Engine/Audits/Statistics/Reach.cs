using ExAnte.Engine.Buyers;
using ExAnte.Engine.Distributions;
using ExAnte.Engine.Priors;
using ExAnte.Engine.Simulation;
using ExAnte.Engine.Tolerances;

namespace ExAnte.Engine.Audits.Statistics;

/// <summary>
/// How large an outcome can be. No sample can refute a promised mean without this, since it may have missed a rare, huge outcome.
/// </summary>
/// <param name="Ceiling">The largest outcome, the tail aside.</param>
/// <param name="Allowance">The most that the tail beyond the ceiling and rounding noise can add to the mean.</param>
internal readonly record struct Reach(double Ceiling, double Allowance)
{
    private const int MostPilotDraws = 20_000,
        LeastPilotDraws = 64,
        AllPilotDraws = 20_000_000;

    /// <summary>
    /// Nobody pays or gains more than her values for all that she may take. Each is cut where this probability remains above it.
    /// </summary>
    public static (Reach Reach, double DearestUnit) Of(Member member, Objective objective, double tail, int distinctBuyers = 1)
    {
        double[] highest = new double[member.Items.Length];
        var (beyond, chance) = member.Buyer.Values switch
        {
            IndependentValues independent => CutPriors(member, independent, tail, highest),
            TypeTable types => HighestTypes(types, highest),
            _ => CutPilot(member, Math.Clamp(AllPilotDraws / distinctBuyers, LeastPilotDraws, MostPilotDraws), highest),
        };
        double worth = Worth(member, highest),
            budget = objective == Objective.Revenue ? member.Budget : double.PositiveInfinity;
        beyond = budget <= worth || chance == 0 ? 0 : Math.Min(beyond, budget * chance);
        return (new Reach(Math.Min(budget, worth), beyond + (NoiseOf(member) * worth)), highest.Max());
    }

    /// <summary>The most that listed prices and menus can charge; null where the terms list none.</summary>
    public static Reach? OfPayments(Member member, Terms terms, Reach values) =>
        terms.Prices.Count + terms.Menu.Count == 0
            ? null
            : new(
                Math.Min(
                    member.Budget,
                    terms.Menu.Select(entry => entry.Payment).DefaultIfEmpty().Max()
                        + terms
                            .Prices.GroupBy(price => price.Item)
                            .Sum(prices => member.Demand(prices.Key) * prices.Max(price => price.Price))
                ),
                member.Buyer is ILinearBuyer ? values.Allowance : 0
            );

    /// <summary>The sum of her values over all the units that she may take.</summary>
    public static double Worth(Member member, ReadOnlySpan<double> values)
    {
        double worth = 0;
        for (int item = 0; item < values.Length; item++)
            worth += member.Demand(item) * values[item];
        return worth;
    }

    /// <summary>The share of their size by which her figures may be off.</summary>
    public static double NoiseOf(Member member) => member.Buyer is ILinearBuyer ? Tolerance.Solver : Tolerance.Arithmetic;

    public bool Refutes(Tally seen, double promise, Risk risk) =>
        risk.ShowsBelow(seen, promise - Allowance - (10 * Tolerance.Solver * Math.Abs(promise)), Ceiling);

    private static (double Beyond, double Chance) CutPriors(Member member, IndependentValues values, double tail, double[] highest)
    {
        double beyond = 0,
            chance = 0;
        for (int item = 0; item < highest.Length; item++)
        {
            Distribution law = ((Prior)values.Priors[item]).Distribution;
            highest[item] = law.PriceAt(tail);
            chance += law.SurvivalAbove(highest[item]);
            beyond += member.Demand(item) == 0 ? 0 : member.Demand(item) * law.PartialMean(Math.BitIncrement(highest[item]));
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
    private static (double Beyond, double Chance) CutPilot(Member member, int draws, double[] highest)
    {
        double rare = 20.0 / draws;
        Span<double> rows = new ValueDraws().Draw(member, member.Buyer.Values, draws, new RandomSource(1));
        for (int at = 0; at < rows.Length; at += highest.Length)
            Raise(highest, rows.Slice(at, highest.Length));
        double beyond = member.Buyer is IDirectBuyer ? new GuardedBuyer(member).Benchmark(Array.ConvertAll(highest, _ => rare)) : 0;
        return (beyond, rare * highest.Length);
    }

    private static void Raise(double[] highest, ReadOnlySpan<double> values)
    {
        for (int item = 0; item < highest.Length; item++)
            highest[item] = Math.Max(highest[item], values[item]);
    }
}
