using ExAnte.Engine.Buyers;

namespace ExAnte.Engine.Sales;

internal static class CheckedTerms
{
    /// <summary>Passes on a model's description of an offer, unless it could not be shown.</summary>
    public static Terms Of(Member member, Terms terms)
    {
        for (int at = 0; at < terms.Prices.Count; at++)
        {
            var (item, price, probability) = terms.Prices[at];
            member.Require(item >= 0 && item < member.Items.Length, "it described a price for an item that is not hers");
            member.Require(
                double.IsFinite(price) && double.IsFinite(probability),
                "it described a price or a probability that is not a number"
            );
        }

        for (int at = 0; at < terms.Menu.Count; at++)
        {
            var (payment, units) = terms.Menu[at];
            member.Require(units.Count == member.Items.Length, "it described a menu entry without one number for each of her items");
            member.Require(double.IsFinite(payment) && units.All(double.IsFinite), "it described a menu entry that is not a number");
        }

        return terms;
    }
}
