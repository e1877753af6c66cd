using ExAnte.Engine.Checks;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Composers;

/// <summary>A checked way of selling, and what its composer says of it.</summary>
internal abstract class Plan(PlanBasis basis)
{
    public CheckedMarket Market { get; } = basis.Market;

    /// <summary>The choices that it was made under, with the composer resolved.</summary>
    public SaleOptions Options { get; } = basis.Options;

    public IComposer Composer { get; } = basis.Choice.Composer;

    /// <summary>One line on why that composer is used.</summary>
    public string Reason { get; } = basis.Choice.Reason;

    public RelaxedMarket Relaxed { get; } = basis.Relaxed;

    /// <summary>The load-time checks, none of which failed.</summary>
    public IReadOnlyList<CheckResult> Checks { get; } = basis.Checks;

    public double Bound => Relaxed.Bound;

    /// <summary>The least expected objective. It never rests on the bound.</summary>
    public abstract double Guarantee { get; }

    /// <summary>The chance that the guarantee holds, where it is statistical; null where it is proven for the plan's priors.</summary>
    public virtual double? GuaranteeConfidence => null;

    /// <summary>A limit on what posted prices can average, at most the bound; null where none is proved.</summary>
    public virtual Ceiling? Ceiling => null;

    public virtual Truthfulness Truthfulness => Truthfulness.DominantStrategy;

    /// <summary>A sentence or two on what happens to a buyer.</summary>
    public abstract string HowItSells { get; }

    /// <summary>Sentences on what this composer needs of the seller, and on what it left undone.</summary>
    public abstract IEnumerable<string> Assumptions { get; }

    /// <summary>Whether items are held back at random, so that each has a <see cref="Gamma"/>.</summary>
    public virtual bool UsesGamma => false;

    /// <summary>Figures of its own that a ledger must find unchanged.</summary>
    public virtual IEnumerable<(string Name, double Value)> LedgerFigures => [];

    /// <summary>The chance that an item is offered in each turn; null unless the plan <see cref="UsesGamma"/>.</summary>
    public virtual double? Gamma(int item) => null;

    /// <summary>Whether she pays gamma times what her mechanism asks, and keeps each unit with probability gamma.</summary>
    public virtual bool IsPostRounded(BuyerKind kind) => false;

    public virtual bool CanPayForNothing(BuyerKind kind) => kind.Ask(() => kind.Buyer.PaysForChances);
}
