using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Baselines.FixedPrices;
using MathNet.Numerics.Distributions;

namespace ExAnte.Engine.Evaluation.Baselines;

/// <summary>Every composer that applies to a market, and then the baselines, played on the same draws.</summary>
/// <param name="Plan">The plan that the market's own options give; where they give none, that of the first composer that applies.</param>
/// <param name="Rows">One is that plan's.</param>
/// <param name="LeftOut">The composers and baselines without a row, each with a clause on why.</param>
/// <param name="Seed">Of the draws.</param>
internal sealed record Comparison(
    Plan Plan,
    IReadOnlyList<ComparisonRow> Rows,
    IReadOnlyList<(string Name, string Reason)> LeftOut,
    ulong Seed
)
{
    /// <summary>A lead that chance gives more often than this is not clear. With many trials that is three standard errors.</summary>
    private const double Fluke = 0.00135;

    private const double Rounding = 1e-9;

    public int Trials => Rows[0].Outcomes.Length;

    /// <summary>Among those that sell live. Null where only an auction can sell the market.</summary>
    public ComparisonRow? BestComposer => Rows.Where(row => row.IsLiveComposer).MaxBy(row => row.Tally.Mean);

    /// <summary>The row that the baselines and auctions are held against.</summary>
    public ComparisonRow Yardstick => BestComposer ?? PlanRow;

    public ComparisonRow PlanRow => Rows.First(row => row.Name == Plan.Composer.Name);

    public FoundPrices? FixedPrices => Rows.Select(row => row.Prices).FirstOrDefault(prices => prices is not null);

    /// <summary>How much more a row achieves than another, by default the yardstick, sale by sale.</summary>
    public Tally Lead(ComparisonRow row, ComparisonRow? other = null) =>
        Tally.Of([.. row.Outcomes.Zip((other ?? Yardstick).Outcomes, (own, theirs) => own - theirs)]);

    /// <summary>1 where that lead is clear, -1 where the row clearly trails, and otherwise 0.</summary>
    public int Standing(ComparisonRow row, ComparisonRow? other = null)
    {
        Tally lead = Lead(row, other);
        double errorsInClearLead = StudentT.InvCDF(0, 1, Math.Min(Trials - 1, 1000), 1 - Fluke);
        bool isClear = Math.Abs(lead.Mean) > (errorsInClearLead * lead.StandardError) + (Rounding * Plan.Bound);
        return isClear ? Math.Sign(lead.Mean) : 0;
    }

    /// <summary>Null where the bound is zero.</summary>
    public double? ShareOfBound(double amount) => Plan.Bound > 0 ? amount / Plan.Bound : null;
}
