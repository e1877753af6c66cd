using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Checks;

/// <summary>Holds a model that declares <see cref="IKeepsPriceRules"/> to the rules of her items.</summary>
internal sealed class PriceRuleCheck(BuyerKind kind)
{
    public const string Name = "price-rules";

    private const int SeededCaps = 8,
        Bids = 8;

    private readonly RandomSource _random = new(1);

    /// <summary>Gives nothing for a buyer whose items have no rules.</summary>
    public static CheckResult[] Run(BuyerKind kind, Allotment planned)
    {
        if (!HasRules(kind))
            return [];
        string? fault = kind.Ask(() => new PriceRuleCheck(kind).FindFault(planned));
        if (fault is not null)
            fault += $". The model '{kind.Group.Entry.Model}' declares {nameof(IKeepsPriceRules)}, so report this to its author";
        const string Success = "her offers posted only allowed prices, and charged them, at her planned caps and at probes";
        return [Promises.Verdict(Name, kind.Name, fault, Success)];
    }

    public static bool HasRules(BuyerKind kind) => kind.Buyer.Items.Any(item => !item.PriceRule.IsFree);

    /// <summary>What is wrong with an offer and the purchase that it made, if anything, worded to follow "her offer".</summary>
    public static string? FaultIn(BuyerKind kind, Terms offer, Purchase purchase)
    {
        if (ForbiddenPrice(kind, offer) is { } forbidden)
            return forbidden;

        // She pays for what she receives, or for the chance that she was promised.
        double due = 0;
        for (int item = 0; item < kind.Items.Length; item++)
        {
            double units = purchase.Chances[item] > 0 ? purchase.Chances[item] : purchase.Units[item];
            if (units == 0)
                continue;
            double[] posted = [.. offer.Prices.Where(price => price.Item == item).Select(price => price.Price)];
            if (posted.Length != 1)
                return $"sells '{kind.ItemName(item)}' without posting one price for it";
            due += units * posted[0];
        }

        bool chargesItsPrices = Math.Abs(purchase.Payment - due) <= Tolerance.Arithmetic * due;
        return chargesItsPrices ? null : $"charges {purchase.Payment} where its prices come to {due}";
    }

    private static string? ForbiddenPrice(BuyerKind kind, Terms terms)
    {
        foreach (var (item, price, _) in terms.Prices)
        {
            if (!kind.Buyer.Items[item].PriceRule.Allows(price))
                return $"posts {price} for '{kind.ItemName(item)}', which its price rules do not allow";
        }

        return null;
    }

    private string? FindFault(Allotment planned)
    {
        double[][] bids = Probes.Values(kind, Bids, _random);
        Purchase purchase = new(kind.Items.Length);
        foreach (MechanismAtCaps subject in MechanismAtCaps.Of(kind, planned, kind.Buyer is IDirectBuyer ? SeededCaps : 0, 1))
        {
            string? fault = ForbiddenPrice(kind, subject.Mechanism.Describe());
            for (int bid = 0; bid < bids.Length && fault is null; bid++)
            {
                IOffer offer = subject.Mechanism.DrawOffer(_random);
                purchase.Clear();
                offer.Answer(bids[bid], _random, purchase);
                fault = FaultIn(kind, offer.Describe(), purchase);
            }

            if (fault is not null)
                return $"at the caps {Witness.Numbers(kind, subject.Caps)} her offer {fault}";
        }

        return kind.Buyer is IPriceSearch search ? FaultInSearch(search, bids) : null;
    }

    private string? FaultInSearch(IPriceSearch search, double[][] bids)
    {
        for (int probe = 0; probe < bids.Length; probe++)
        {
            int item = probe % kind.Items.Length;
            double[] prices = Probes.AllowedPrices(kind, bids[probe]);
            double[] costs = Array.ConvertAll(bids[probe], value => value * _random.NextDouble());
            double price = search.BestPrice(item, prices, costs).Price;
            if (!kind.Buyer.Items[item].PriceRule.Allows(price))
                return $"her search returns {price} for '{kind.ItemName(item)}', which its price rules do not allow";
        }

        return null;
    }
}
