using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Selling;

internal static class CheckedTerms
{
    /// <summary>Passes on a model's description of an offer, unless it could not be shown.</summary>
    public static Terms Of(BuyerKind kind, Terms terms)
    {
        for (int at = 0; at < terms.Prices.Count; at++)
        {
            var (item, price, probability) = terms.Prices[at];
            kind.Require(item >= 0 && item < kind.Items.Length, "it described a price for an item that is not hers");
            kind.Require(
                double.IsFinite(price) && double.IsFinite(probability),
                "it described a price or a probability that is not a number"
            );
        }

        for (int at = 0; at < terms.Menu.Count; at++)
        {
            var (payment, units) = terms.Menu[at];
            kind.Require(units.Count == kind.Items.Length, "it described a menu entry without one number for each of her items");
            kind.Require(double.IsFinite(payment) && units.All(double.IsFinite), "it described a menu entry that is not a number");
        }

        return terms;
    }
}
