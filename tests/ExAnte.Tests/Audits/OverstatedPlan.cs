using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Selling;

namespace ExAnte.Tests.Audits;

/// <summary>Sells as a sound plan does, but promises a multiple of its guarantee.</summary>
internal sealed class OverstatedPlan(SequentialPlan sound, double factor)
    : SequentialPlan(new(sound.Market, sound.Options, new(sound.Composer, sound.Reason), sound.Relaxed, sound.Checks, null, Workers.Single))
{
    public override double Guarantee => factor * sound.Guarantee;

    public override ISalePolicy Policy => sound.Policy;

    public override bool OffersFollowStock => sound.OffersFollowStock;

    public override string HowItSells => sound.HowItSells;

    public override IEnumerable<string> Assumptions => sound.Assumptions;

    public override IOfferViewer NewViewer() => sound.NewViewer();
}
