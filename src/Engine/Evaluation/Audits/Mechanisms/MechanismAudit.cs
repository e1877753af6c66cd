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
    // Caps, alpha, sale chances, profit floor and lies can each raise a false alarm.
    private const int Families = 5;

    // Small planned caps get more draws, up to this many times as many, to see enough sales.
    private const double MostExtraDraws = 10,
        UsualCaps = 0.2;

    // Large demands have their sale chances tested at evenly spaced numbers of units.
    private const int MostLevels = 16;

    private readonly PurchaseChecks _purchaseChecks = new();
    private readonly Risk _risk = whole.Among(Families);
    private readonly bool _paysForChances = kind.Buyer.PaysForChances;
    private readonly double _noise = OutcomeRange.NoiseOf(kind);

    public CheckResult[] Run(Allotment planned)
    {
        MechanismAtCaps[] subjects = [.. MechanismAtCaps.Of(kind, planned, 3, random.NextBits())];
        double extra = planned.Caps.Sum() is > 0 and var total ? Math.Clamp(UsualCaps / total, 1, MostExtraDraws) : 1;
        (MechanismAtCaps Mechanism, MechanismTrials Trials)[] runs =
        [
            .. subjects.Select(
                (subject, at) => (subject, new MechanismTrials(kind, subject.Mechanism, (long)(draws * (at == 0 ? extra : 1)), random, Measure))
            ),
        ];
        Risk risk = _risk.Among(runs.Length);
        string where =
            $"at her planned caps{(runs.Length > 1 ? $" and {runs.Length - 1} others" : "")}, in {runs.Min(run => run.Trials.Draws):N0} draws or more each";
        CheckResult Judge(string name, Func<MechanismAtCaps, MechanismTrials, Risk, string?> faultIn, string success) =>
            Promises.Verdict(
                name,
                kind.Name,
                runs.Select(run => faultIn(run.Mechanism, run.Trials, risk)).FirstOrDefault(fault => fault is not null),
                success
            );

        OutcomeRange values = OutcomeRange.Of(kind, objective, 1.0 / draws).Range;
        bool Refutes(MechanismAtCaps subject, Tally seen) =>
            values.Refutes(seen, kind.Alpha * subject.Benchmark, risk.Among(2))
            || (
                objective == Objective.Revenue
                && OutcomeRange
                    .OfPayments(kind, subject.Mechanism.Describe(), values)
                    ?.Refutes(seen, kind.Alpha * subject.Benchmark, risk.Among(2)) == true
            );
        bool hasPower =
            subjects.All(subject => subject.Benchmark <= 0) || runs.Any(run => Refutes(run.Mechanism, new Tally(run.Trials.Draws, 0, 0)));
        LieFindings lies = LieFindings.Merge(
            subjects.Select(subject =>
                LieSearch.Run(
                    BiddingSituation.Alone(kind, subject.Mechanism, $"in her mechanism at the caps {Show(subject)}", _purchaseChecks),
                    draws,
                    _paysForChances,
                    random,
                    risk
                )
            )
        );
        return
        [
            Judge(Promises.Caps, ExceededCap, $"no item sold more often than its cap, {where}"),
            hasPower
                ? Judge(
                    Promises.Alpha,
                    (subject, sample, _) => Refutes(subject, sample.Outcome) ? Shortfall(subject, sample) : null,
                    $"it earned alpha times the benchmark, {where}"
                )
                : Promises.Skipped(Promises.Alpha, kind.Name, "her benchmark rests on outcomes too rare for this many draws to test it"),
            .. kind.Buyer is IPostRoundable
                ? [Judge(Promises.SaleChances, WrongChance, $"items sold as often as the model states, {where}")]
                : (CheckResult[])[],
            .. kind.Buyer is IPriceSearch search
                ? [ProfitFloorAudit.Run(kind, search, draws, random, _risk, _purchaseChecks)]
                : (CheckResult[])[],
            _purchaseChecks.Verdict(Promises.Budget, kind.Name, $"no payment was above her budget, {where}"),
            _purchaseChecks.Verdict(Promises.BundleLimits, kind.Name, $"every bundle kept to her demand and her model's limits, {where}"),
            lies.Loss
                ?? _purchaseChecks.Verdict(
                    Promises.Rationality,
                    kind.Name,
                    _paysForChances
                        ? "no values were found at which taking part loses on average over the coins"
                        : $"she never paid more than her bundle was worth, {where}"
                ),
            .. lies.Truthfulness(kind.Name, "no profitable lie was found in her mechanism, on average over the coins"),
        ];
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
                return $"at the caps {Show(subject)} she received {units / sample.Draws:G4} of '{kind.ItemName(item)}' on average over {sample.Draws:N0} draws";
        }

        return null;
    }

    private string Shortfall(MechanismAtCaps subject, MechanismTrials sample) =>
        $"at the caps {Show(subject)} it earned {Witness.Estimate(sample.Outcome.Mean, sample.Outcome.StandardError)}, which is "
        + $"{sample.Outcome.Mean / subject.Benchmark:0.###} of the benchmark {subject.Benchmark:G6}; the model states alpha {kind.Alpha:G4}";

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
                    return $"at the caps {Show(subject)} the model states the probability {stated:G4} for {(units > 1 ? $"{units} or more of " : "")}"
                        + $"'{kind.ItemName(item)}', but it was {seen / sample.Draws:G4} over {sample.Draws:N0} draws";
                }
            }
        }

        return null;
    }

    private string Show(MechanismAtCaps subject) => Witness.Numbers(kind, subject.Caps);
}
