using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Evaluation.Audits.Auctions;

/// <summary>Judges a cleared sale by its awards alone, and trusts none of the clearer's own counts.</summary>
internal static class AwardChecks
{
    public static void InspectAwards(this PurchaseChecks checks, Clearer sale)
    {
        long[] sold = new long[sale.Market.Supplies.Length];
        foreach (IGrouping<int, Award> awards in sale.Awards.GroupBy(award => award.Bidder))
        {
            BuyerKind kind = sale.Bidders[awards.Key];
            double[] bid = sale.Bid(awards.Key).ToArray();
            Purchase purchase = PurchaseOf(kind, awards);
            double worth = kind.WorthOf(bid, purchase.Units);
            if (purchase.Payment < 0 || purchase.Payment > worth * (1 + Tolerance.Arithmetic))
                checks.Fail(Promises.Rationality, kind, bid, purchase, $"which is not between 0 and its worth of {worth:G6}");
            else
                kind.Ask(() => Inspect(checks, kind, bid, purchase));
            foreach (int item in purchase.Received)
            {
                sold[kind.Items[item]] += purchase.Units[item];
                if (sold[kind.Items[item]] > sale.Market.Supplies[kind.Items[item]])
                    checks.Fail(Promises.Supply, kind, bid, purchase, $"which takes '{kind.ItemName(item)}' past its supply");
            }
        }
    }

    /// <summary>Some awards of one bidder, added up.</summary>
    public static Purchase PurchaseOf(BuyerKind kind, IEnumerable<Award> awards)
    {
        Purchase purchase = new(kind.Items.Length);
        foreach (Award award in awards)
        {
            purchase.Pay(award.Payment);
            foreach (var (item, units) in award.Lot.Parts)
                purchase.Receive(item, units);
        }

        return purchase;
    }

    private static PurchaseChecks Inspect(PurchaseChecks checks, BuyerKind kind, double[] bid, Purchase purchase)
    {
        checks.Inspect(kind, bid, purchase);
        return checks;
    }
}
