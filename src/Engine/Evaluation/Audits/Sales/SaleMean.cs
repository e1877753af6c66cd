using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Audits.Sales;

/// <summary>Holds the mean of simulated sales between a plan's guarantee and its upper limits. Each test may spend the risk.</summary>
internal sealed class SaleMean(Plan plan, Tally seen, Risk risk, Workers workers)
{
    private readonly CheckedMarket _market = plan.Market;
    private readonly double _lowest = LowestOutcome(plan.Market);
    private readonly string _mean = $"the mean of {seen.Count:N0} sales is {Witness.Estimate(seen.Mean, seen.StandardError)}";

    public CheckResult AgainstGuarantee()
    {
        OutcomeRange range = Range();
        string figures = $"{_mean}, against a guarantee of {plan.Guarantee:G6}";
        if (range.Refutes(seen, plan.Guarantee, risk))
            return new(Promises.Guarantee, null, CheckStatus.Failed, figures);

        // Passing says nothing where it could not have failed, unless the sales show the mean to be above the guarantee outright.
        bool couldFail = range.Refutes(new Tally(seen.Count, _market.SalvageOfSupply, 0), plan.Guarantee, risk);
        if (couldFail || plan.Guarantee <= _market.SalvageOfSupply || OutcomeRange.ShowsAbove(seen, plan.Guarantee, _lowest, risk))
            return new(Promises.Guarantee, null, CheckStatus.Sampled, figures);
        string tooFew = "but so few sales could miss outcomes large enough to explain any shortfall. Raise --trials";
        return Promises.Skipped(Promises.Guarantee, null, $"{figures}; {tooFew}");
    }

    public CheckResult AgainstBound() => AgainstLimit(Promises.Bound, plan.Bound);

    public CheckResult AgainstCeiling() =>
        plan.Ceiling is { } ceiling
            ? AgainstLimit(Promises.Ceiling, ceiling.Value)
            : Promises.Skipped(Promises.Ceiling, null, "this plan states no ceiling");

    private CheckResult AgainstLimit(string name, double limit)
    {
        string figures = $"{_mean}, against a {name} of {limit:G6}";
        if (OutcomeRange.ShowsAbove(seen, limit, _lowest, risk))
            return new(name, null, CheckStatus.Failed, $"{figures}. The likely cause is a model whose benchmark is too low");
        if (seen.IsFarAbove(limit))
            return Promises.Skipped(name, null, $"{figures}; but so few sales cannot show that the excess is no accident. Raise --trials");
        return new(name, null, CheckStatus.Sampled, figures);
    }

    /// <summary>That of a sale in which every unit is given away to the buyer who costs most to serve.</summary>
    private static double LowestOutcome(CheckedMarket market)
    {
        double toServe = market.Present.Select(kind => kind.CostsToServe?.Max() ?? 0).DefaultIfEmpty().Max();
        return -market.Items.Sum(item => item.Supply * (item.Cost + toServe));
    }

    /// <summary>Buyers who pay only for what they receive cannot together pay more than the supply at its dearest.</summary>
    private OutcomeRange Range()
    {
        BuyerKind[] kinds = _market.Present;
        double tail = 1 / Math.Max(100, seen.Count * _market.ExpectedBuyers);
        var ranges = new (OutcomeRange Range, double DearestUnit)[kinds.Length];
        (OutcomeRange, double) RangeOf(BuyerKind kind) =>
            kind.Ask(() => OutcomeRange.Of(kind, _market.Objective, tail, kinds.Length));
        workers.For(kinds.Length, at => ranges[at] = RangeOf(kinds[at]));

        double forChances = 0;
        double forUnits = 0;
        double dearest = 0;
        double allowance = 0;
        foreach (var (kind, (range, dearestUnit)) in kinds.Zip(ranges))
        {
            allowance += kind.Expected * range.Allowance;
            if (_market.Objective == Objective.Revenue && plan.CanPayForNothing(kind))
            {
                forChances += MostVisits(kind) * range.Ceiling;
                continue;
            }

            forUnits += MostVisits(kind) * range.Ceiling;
            dearest = Math.Max(dearest, dearestUnit);
        }

        double forSupply = dearest * _market.Supplies.Sum(supply => (double)supply);
        return new OutcomeRange(_market.SalvageOfSupply + forChances + Math.Min(forUnits, forSupply), allowance);
    }

    // By Bernstein's inequality, a season brings more with a chance below 1e-13, which the allowance for rounding covers.
    private double MostVisits(BuyerKind kind) => _market.Season is null ? kind.Count : kind.Expected + (8 * Math.Sqrt(kind.Expected)) + 30;
}
