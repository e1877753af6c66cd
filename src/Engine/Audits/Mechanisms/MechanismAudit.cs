using ExAnte.Engine.Audits.Lies;
using ExAnte.Engine.Audits.Statistics;
using ExAnte.Engine.Buyers;
using ExAnte.Engine.Checks;
using ExAnte.Engine.Relaxation;
using ExAnte.Engine.Simulation;

namespace ExAnte.Engine.Audits.Mechanisms;

/// <summary>
/// Holds one buyer's mechanisms to the plugin contract, away from any composer, so that a fault is named before a guard trips on it.
/// </summary>
internal sealed class MechanismAudit(Member member, Objective objective, long draws, RandomSource random, Risk whole)
{
    // Caps, alpha, sale chances, profit floor and lies can each raise a false alarm.
    private const int Families = 5;

    // Small planned caps get more draws, up to this many times as many, to see enough sales.
    private const double MostExtraDraws = 10,
        UsualCaps = 0.2;

    // Large demands have their sale chances tested at evenly spaced numbers of units.
    private const int MostLevels = 16;

    private readonly Conduct _conduct = new();
    private readonly Risk _risk = whole.Among(Families);
    private readonly bool _paysForChances = member.Buyer.PaysForChances;
    private readonly double _noise = Reach.NoiseOf(member);

    public CheckResult[] Run(Allotment planned)
    {
        Subject[] subjects = Subject.Of(member, planned, random);
        double extra = planned.Caps.Sum() is > 0 and var total ? Math.Clamp(UsualCaps / total, 1, MostExtraDraws) : 1;
        (Subject Subject, Sample Sample)[] runs =
        [
            .. subjects.Select(
                (subject, at) => (subject, new Sample(member, subject.Mechanism, (long)(draws * (at == 0 ? extra : 1)), random, Measure))
            ),
        ];
        Risk risk = _risk.Among(runs.Length);
        string where =
            $"at her planned caps{(runs.Length > 1 ? $" and {runs.Length - 1} others" : "")}, in {runs.Min(run => run.Sample.Draws):N0} draws or more each";
        CheckResult Judge(string name, Func<Subject, Sample, Risk, string?> faultIn, string success) =>
            Promises.Verdict(
                name,
                member.Name,
                runs.Select(run => faultIn(run.Subject, run.Sample, risk)).FirstOrDefault(fault => fault is not null),
                success
            );

        Reach values = Reach.Of(member, objective, 1.0 / draws).Reach;
        bool Refutes(Subject subject, Tally seen) =>
            values.Refutes(seen, member.Alpha * subject.Benchmark, risk.Among(2))
            || (
                objective == Objective.Revenue
                && Reach
                    .OfPayments(member, subject.Mechanism.Describe(), values)
                    ?.Refutes(seen, member.Alpha * subject.Benchmark, risk.Among(2)) == true
            );
        bool hasPower =
            subjects.All(subject => subject.Benchmark <= 0) || runs.Any(run => Refutes(run.Subject, new Tally(run.Sample.Draws, 0, 0)));
        Findings lies = Findings.Merge(
            subjects.Select(subject =>
                LieSearch.Run(
                    Scene.Alone(member, subject.Mechanism, $"in her mechanism at the caps {Show(subject)}", _conduct),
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
                : Promises.Skipped(Promises.Alpha, member.Name, "her benchmark rests on outcomes too rare for this many draws to test it"),
            .. member.Buyer is IPostRoundable
                ? [Judge(Promises.SaleChances, WrongChance, $"items sold as often as the model states, {where}")]
                : (CheckResult[])[],
            .. member.Buyer is IPriceSearch search
                ? [ProfitFloorAudit.Run(member, search, draws, random, _risk, _conduct)]
                : (CheckResult[])[],
            _conduct.Verdict(Promises.Budget, member.Name, $"no payment was above her budget, {where}"),
            _conduct.Verdict(Promises.BundleLimits, member.Name, $"every bundle kept to her demand and her model's limits, {where}"),
            lies.Loss
                ?? _conduct.Verdict(
                    Promises.Rationality,
                    member.Name,
                    _paysForChances
                        ? "no values were found at which taking part loses on average over the coins"
                        : $"she never paid more than her bundle was worth, {where}"
                ),
            .. lies.Truthfulness(member.Name, "no profitable lie was found in her mechanism, on average over the coins"),
        ];
    }

    private double Measure(ReadOnlySpan<double> values, Purchase purchase)
    {
        _conduct.Inspect(member, values, purchase);
        if (!_paysForChances)
            _conduct.InspectSurplus(member, values, purchase);
        return member.Outcome(objective, values, purchase);
    }

    private string? ExceededCap(Subject subject, Sample sample, Risk risk)
    {
        for (int item = 0; item < subject.Caps.Length; item++)
        {
            double units = sample.Units(item),
                most = Math.Max(1, member.Demand(item)),
                cap = subject.Caps[item];
            double limit = member.Buyer is IDirectBuyer ? cap * (1 + _noise) : cap + _noise;
            if (risk.Among(subject.Caps.Length).ShowsAbove(units / most, sample.Draws, limit / most))
                return $"at the caps {Show(subject)} she received {units / sample.Draws:G4} of '{member.ItemName(item)}' on average over {sample.Draws:N0} draws";
        }

        return null;
    }

    private string Shortfall(Subject subject, Sample sample) =>
        $"at the caps {Show(subject)} it earned {Witness.Estimate(sample.Outcome.Mean, sample.Outcome.StandardError)}, which is "
        + $"{sample.Outcome.Mean / subject.Benchmark:0.###} of the benchmark {subject.Benchmark:G6}; the model states alpha {member.Alpha:G4}";

    private string? WrongChance(Subject subject, Sample sample, Risk risk)
    {
        for (int item = 0; item < subject.Caps.Length; item++)
        {
            int demand = member.Demand(item);
            Risk each = risk.Among(2.0 * subject.Caps.Length * Math.Min(demand, MostLevels));
            for (int units = 1; units <= demand; units += 1 + ((demand - 1) / MostLevels))
            {
                double stated = ((IPostRoundable)member.Buyer).SaleChance(subject.Mechanism, item, units),
                    seen = sample.AtLeast(item, units);
                member.Require(double.IsFinite(stated), "its SaleChance is no probability");
                if (each.ShowsAbove(seen, sample.Draws, stated + _noise) || each.ShowsBelow(seen, sample.Draws, stated - _noise))
                {
                    return $"at the caps {Show(subject)} the model states the probability {stated:G4} for {(units > 1 ? $"{units} or more of " : "")}"
                        + $"'{member.ItemName(item)}', but it was {seen / sample.Draws:G4} over {sample.Draws:N0} draws";
                }
            }
        }

        return null;
    }

    private string Show(Subject subject) => Witness.Numbers(member, subject.Caps);
}
