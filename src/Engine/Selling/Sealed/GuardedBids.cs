using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Selling.Sealed;

/// <summary>Calls into a bidder's model, and blames it for an exception or a number that is none.</summary>
internal static class GuardedBids
{
    /// <summary>A row of values for each draw, from her own prior unless another is given.</summary>
    public static Span<double> DrawGuarded(this ValueDraws draws, BuyerKind kind, IValueDistribution? truth, int count, RandomSource random)
    {
        try
        {
            return draws.Draw(kind, truth ?? kind.Buyer.Values, count, random);
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(kind.Group, error);
        }
    }

    public static double WorthOf(this BuyerKind kind, ReadOnlySpan<double> values, ReadOnlySpan<int> units)
    {
        try
        {
            double worth = kind.Buyer.BundleValue(values, units);
            kind.Require(double.IsFinite(worth), "its BundleValue is not a number");
            return worth;
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(kind.Group, error);
        }
    }
}
