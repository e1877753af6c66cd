using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Audits.Lies;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Evaluation.Audits.Mechanisms;

/// <summary>
/// Holds one buyer's mechanisms to the plugin contract, away from any composer, so that a fault is named before a guard trips on it.
/// </summary>
internal sealed class MechanismAudit(BuyerKind kind, Objective objective, long draws, RandomSource random, Risk whole)
{
    // Caps, alpha, the benchmark, exact and least sale chances, the profit floor and lies can each raise a false alarm.
    private const int Families = 7;

    // Small planned caps get more draws, up to this many times as many, to see enough sales.
    private const double MostExtraDraws = 10,
        UsualCaps = 0.2;

    // Large demands have their sale chances tested at evenly spaced numbers of units.
    private const int MostLevels = 16;

    private const int SeededCaps = 3;

    private readonly List<(MechanismAtCaps Subject, MechanismTrials Trials)> _runs = [];
    private readonly PurchaseChecks _purchaseChecks = new();
    private readonly Risk _risk = whole.Among(Families);
    private readonly bool _paysForChances = kind.Buyer.PaysForChances;
    private readonly double _noise = OutcomeRange.NoiseOf(kind);

    private Risk RiskOfRun => _risk.Among(_runs.Count);

    public CheckResult[] Run(Allotment planned)
    {
        double extra = planned.Caps.Sum() > 0 ? Math.Clamp(UsualCaps / planned.Caps.Sum(), 1, MostExtraDraws) : 1;
        foreach (MechanismAtCaps subject in MechanismAtCaps.Of(kind, planned, SeededCaps, random.NextBits()))
        {
            long count = (long)(draws * (_runs.Count == 0 ? extra : 1));
            _runs.Add((subject, new MechanismTrials(kind, subject.Mechanism, count, random, Measure)));
        }

        string others = _runs.Count > 1 ? $" and {_runs.Count - 1} others" : "";
        string where = $"at her planned caps{others}, in {_runs.Min(run => run.Trials.Draws):N0} draws or more each";
        LieFindings lies = LieFindings.Merge(_runs.Select(run => SearchForLies(run.Subject)));
        List<CheckResult> checks = [Judge(Promises.Caps, ExceededCap, $"no item sold more often than its cap, {where}"), JudgeAlpha(where)];
        if (kind.Buyer is IPostRoundable)
            checks.Add(Judge(Promises.SaleChances, WrongChance, $"items sold as often as the model states, {where}"));
        if (kind.Buyer is IPriceSearch search)
            checks.Add(ProfitFloorAudit.Run(kind, search, draws, random, _risk, _purchaseChecks));
        if (kind.Buyer is ISaleChances)
            checks.AddRange(new SaleChancesAudit(kind, objective, draws, random, _risk).Run(_runs[0].Subject.Mechanism, _purchaseChecks));

        string rational = _paysForChances
            ? "no values were found at which taking part loses on average over the coins"
            : $"she never paid more than her bundle was worth, {where}";
        checks.Add(_purchaseChecks.Verdict(Promises.Budget, kind.Name, $"no payment was above her budget, {where}"));
        string withinLimits = $"every bundle kept to her demand and her model's limits, {where}";
        checks.Add(_purchaseChecks.Verdict(Promises.BundleLimits, kind.Name, withinLimits));
        checks.Add(lies.Loss ?? _purchaseChecks.Verdict(Promises.Rationality, kind.Name, rational));
        checks.AddRange(lies.Truthfulness(kind.Name, "no profitable lie was found in her mechanism, on average over the coins"));
        if (checks.AnyFailed())
            return [.. checks, Promises.Skipped(Promises.Benchmark, kind.Name, Promises.ExplainsExcess)];
        return [.. checks, Judge(Promises.Benchmark, BeatenBenchmark, $"it earned no more than the benchmark, {where}")];
    }

    private CheckResult Judge(string name, Func<MechanismAtCaps, MechanismTrials, Risk, string?> faultIn, string success)
    {
        IEnumerable<string?> faults = _runs.Select(run => faultIn(run.Subject, run.Trials, RiskOfRun));
        return Promises.Verdict(name, kind.Name, faults.FirstOrDefault(fault => fault is not null), success);
    }

    private CheckResult JudgeAlpha(string where)
    {
        OutcomeRange values = OutcomeRange.Of(kind, objective, 1.0 / draws).Range;
        bool Refutes(MechanismAtCaps subject, Tally seen)
        {
            OutcomeRange? payments =
                objective == Objective.Revenue ? OutcomeRange.OfPayments(kind, subject.Mechanism.Describe(), values) : null;
            double promise = kind.Alpha * subject.Benchmark;
            return values.Refutes(seen, promise, RiskOfRun.Among(2)) || payments?.Refutes(seen, promise, RiskOfRun.Among(2)) == true;
        }

        bool couldFail = _runs.Exists(run => Refutes(run.Subject, new Tally(run.Trials.Draws, 0, 0)));
        if (!couldFail && _runs.Exists(run => run.Subject.Benchmark > 0))
            return Promises.Skipped(Promises.Alpha, kind.Name, "her benchmark rests on outcomes too rare for this many draws to test it");
        return Judge(
            Promises.Alpha,
            (subject, sample, _) => Refutes(subject, sample.Outcome) ? Shortfall(subject, sample) : null,
            $"it earned alpha times the benchmark, {where}"
        );
    }

    private LieFindings SearchForLies(MechanismAtCaps subject)
    {
        var situation = BiddingSituation.Alone(kind, subject.Mechanism, $"in her mechanism at the caps {Show(subject)}", _purchaseChecks);
        return LieSearch.Run(situation, draws, _paysForChances, random, RiskOfRun);
    }

    private string? BeatenBenchmark(MechanismAtCaps subject, MechanismTrials sample, Risk risk)
    {
        // A solver's noise is in step with the richest type.
        double slack =
            kind.Buyer is IDirectBuyer
                ? subject.Benchmark * new GuardedBuyer(kind).Shortfall
                : OutcomeRange.Of(kind, objective, 1.0 / draws).Range.Allowance;
        if (!OutcomeRange.ShowsAbove(sample.Outcome, subject.Benchmark + slack, OutcomeRange.Lowest(kind), risk))
            return null;
        return $"at the caps {Show(subject)} it earned {Witness.Estimate(sample.Outcome.Mean, sample.Outcome.StandardError)}, above the "
            + $"benchmark {subject.Benchmark:G6}. The benchmark is too low, and so is every bound that rests on it";
    }

    private double Measure(ReadOnlySpan<double> values, Purchase purchase)
    {
        _purchaseChecks.Inspect(kind, values, purchase);
        if (!_paysForChances)
            _purchaseChecks.InspectSurplus(kind, values, purchase);
        return kind.Outcome(objective, values, purchase);
    }

    private string? ExceededCap(MechanismAtCaps subject, MechanismTrials sample, Risk risk)
    {
        for (int item = 0; item < subject.Caps.Length; item++)
        {
            double units = sample.Units(item),
                most = Math.Max(1, kind.Demand(item)),
                cap = subject.Caps[item];
            double limit = kind.Buyer is IDirectBuyer ? cap * (1 + _noise) : cap + _noise;
            if (risk.Among(subject.Caps.Length).ShowsAbove(units / most, sample.Draws, limit / most))
                return $"at the caps {Show(subject)} she received {units / sample.Draws:G4} of '{kind.ItemName(item)}' "
                    + $"on average over {sample.Draws:N0} draws";
        }

        return null;
    }

    private string Shortfall(MechanismAtCaps subject, MechanismTrials sample) =>
        $"at the caps {Show(subject)} it earned {Witness.Estimate(sample.Outcome.Mean, sample.Outcome.StandardError)}, which is "
        + $"{sample.Outcome.Mean / subject.Benchmark:0.###} of the benchmark {subject.Benchmark:G6}; "
        + $"the model states alpha {kind.Alpha:G4}";

    private string? WrongChance(MechanismAtCaps subject, MechanismTrials sample, Risk risk)
    {
        for (int item = 0; item < subject.Caps.Length; item++)
        {
            int demand = kind.Demand(item);
            Risk each = risk.Among(2.0 * subject.Caps.Length * Math.Min(demand, MostLevels));
            for (int units = 1; units <= demand; units += 1 + ((demand - 1) / MostLevels))
            {
                double stated = ((IPostRoundable)kind.Buyer).SaleChance(subject.Mechanism, item, units),
                    seen = sample.AtLeast(item, units);
                kind.Require(double.IsFinite(stated), "its SaleChance is no probability");
                if (each.ShowsAbove(seen, sample.Draws, stated + _noise) || each.ShowsBelow(seen, sample.Draws, stated - _noise))
                {
                    return $"at the caps {Show(subject)} the model states the probability {stated:G4} for "
                        + $"{(units > 1 ? $"{units} or more of " : "")}"
                        + $"'{kind.ItemName(item)}', but it was {seen / sample.Draws:G4} over {sample.Draws:N0} draws";
                }
            }
        }

        return null;
    }

    private string Show(MechanismAtCaps subject) => Witness.Numbers(kind, subject.Caps);
}
