using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Markets.Priors.Samples;
using ExAnte.Host.Output.Plans;

namespace ExAnte.Host.Output.Simulations;

/// <summary>What the reader of a simulated mean must know about it. A statement that does not apply is null.</summary>
internal static class MeanWording
{
    // Poor sales that are rarer than this many in all the trials may all have been missed, with a chance of 3 in 10 million.
    private const double MostSalesMissed = 15;

    /// <summary>"1,000 simulated sales", or seasons.</summary>
    public static string Trials(CheckedMarket market, long count) =>
        Figures.Count(count, market.Season is null ? "simulated sale" : "simulated season");

    /// <summary>A warning where the mean, on the plan's own priors, lies clearly outside what was proved of it.</summary>
    public static string? Doubt(Plan plan, Tally simulated)
    {
        // The bound need not cover an auction.
        if (plan.Composer.SellsLive && IsClearlyAbove(simulated, plan.Bound))
            return AboveLimit(simulated, "bound", plan.Bound, "states too low a benchmark, or draws values unlike its priors");
        if (plan.Composer.SellsLive && plan.Ceiling is { } ceiling && IsClearlyAbove(simulated, ceiling.Value))
            return AboveLimit(simulated, "ceiling", ceiling.Value, "buys or pays more than it states");
        return PlanWording.MissedGuarantee(simulated, plan.Guarantee);
    }

    /// <param name="drawn">The market whose priors the buyers were drawn from.</param>
    public static string? Caution(Market drawn) =>
        !drawn.HasCautiousPriors
            ? null
            : "The simulated buyers follow the cautious priors that the key confidence asks for, which lie below the data. "
                + "To see the mean on the data as it stands, pass 'simulate --truth' a copy of the file without that key.";

    /// <summary>A standard error says nothing of sales never drawn, so the mean is first cut as if they brought nothing.</summary>
    private static bool IsClearlyAbove(Tally simulated, double limit)
    {
        double allowance = Math.Abs(simulated.Mean) * MostSalesMissed / simulated.Count;
        return simulated.IsFarAbove(limit + allowance);
    }

    private static string AboveLimit(Tally simulated, string name, double limit, string fault) =>
        $"The simulated mean of {Figures.Money(simulated.Mean)} is clearly above the {name} of {Figures.MoneyUp(limit)}, so do not rely on "
        + $"the {name}. Most likely a model {fault}, which 'exante audit' tests.";
}
