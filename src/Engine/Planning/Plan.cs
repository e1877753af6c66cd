using ExAnte.Engine.Buyers;
using ExAnte.Engine.Checks;
using ExAnte.Engine.Dynamic;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Rationing;
using ExAnte.Engine.Relaxation;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Planning;

/// <summary>A checked way of selling, and what is proven of it.</summary>
/// <param name="Options">The choices that it was made under, with the composer resolved.</param>
/// <param name="Reason">One line on why that composer is used.</param>
/// <param name="Relaxed">The bound, the shadow prices and each member's caps.</param>
/// <param name="Guarantee">The least expected objective, from the caps and never from the bound.</param>
/// <param name="Policy">A <see cref="DynamicPolicy"/> or a <see cref="RationingPolicy"/>.</param>
/// <param name="Checks">The load-time checks, none of which failed.</param>
internal sealed record Plan(
    SaleOptions Options,
    string Reason,
    RelaxedMarket Relaxed,
    double Guarantee,
    ISalePolicy Policy,
    IReadOnlyList<CheckResult> Checks
)
{
    public Roster Roster => Policy.Roster;

    public Market Market => Roster.Market;

    public ComposerKind Composer => Options.Composer;

    public double Bound => Relaxed.Bound;

    public Truthfulness Truthfulness => Roster.Present.Any(IsPostRounded) ? Truthfulness.Bayesian : Truthfulness.DominantStrategy;

    /// <summary>Null under the dynamic composer, which has no magicians.</summary>
    public double? Gamma(int item) => (Policy as RationingPolicy)?.Gammas[item];

    /// <summary>Whether she pays gamma times what her mechanism asks, and keeps each unit with probability gamma.</summary>
    public bool IsPostRounded(Member member) => ComposerRules.IsPostRounded(Composer, member);

    public bool CanPayForNothing(Member member) =>
        (IsPostRounded(member) && Gamma(member.Items[0]) < 1) || member.Ask(() => member.Buyer.PaysForChances);

    /// <summary>
    /// Her mechanism at her planned caps with every box open. Under the dynamic composer, ask a <see cref="DynamicSeller"/> instead.
    /// </summary>
    public IMechanism PlannedMechanism(Member member) =>
        Policy is RationingPolicy rationing && rationing.Rations[member.Index] is { } ration
            ? ration.Exact ?? ration.Shared!.Responder.Mechanism(ration.Units)
            : Relaxed.Allotments[member.Index].Mechanism ?? new GuardedBuyer(member).Mechanism(Relaxed.Allotments[member.Index].Caps);
}
