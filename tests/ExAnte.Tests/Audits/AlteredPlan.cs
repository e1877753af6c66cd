using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Tests.Audits;

/// <summary>A sound plan with other promises, or with another seller.</summary>
internal sealed class AlteredPlan(SequentialPlan sound)
    : SequentialPlan(
        new(sound.Market, sound.Options, new(sound.Composer, sound.Reason), sound.Relaxed, sound.Checks, null, Workers.Single)
    ),
        ISalePolicy
{
    public double GuaranteeFactor { get; init; } = 1;

    public double? StatedCeiling { get; init; }

    public Func<Seller, Seller> AlterSeller { get; init; } = seller => seller;

    public override double Guarantee => GuaranteeFactor * sound.Guarantee;

    public override Ceiling Ceiling => StatedCeiling is { } most ? new(most, "posting prices") : null;

    public override ISalePolicy Policy => this;

    public override bool OffersFollowStock => sound.OffersFollowStock;

    public override string HowItSells => sound.HowItSells;

    public override IEnumerable<string> Assumptions => sound.Assumptions;

    public ArrivalOrder Order => sound.Policy.Order;

    public BuyerKind[] Queue => sound.Policy.Queue;

    public StockLayout Layout => sound.Policy.Layout;

    public override IOfferViewer NewViewer() => sound.NewViewer();

    public Seller NewSeller() => AlterSeller(sound.Policy.NewSeller());
}
