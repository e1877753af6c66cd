using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid;

/// <summary>Holds a model to what it promises as an <see cref="ISealedBidder"/>, at seeded values and bundles.</summary>
internal sealed class PromiseCheck(BuyerKind kind, ISealedBidder bidder)
{
    public const string Name = "sealed-bid-promises";

    private const int Bids = 16,
        SeededBundles = 24,
        MostItemsForPairs = 24;

    private readonly RandomSource _random = new(1);
    private readonly int _width = kind.Items.Length;

    public static CheckResult Run(BuyerKind kind)
    {
        string? fault = kind.Ask(() => new PromiseCheck(kind, (ISealedBidder)kind.Buyer).FindFault());
        string blame = $"The model '{kind.Group.Entry.Model}' breaks what it promises as an {nameof(ISealedBidder)}";
        return Promises.Verdict(
            Name,
            kind.Name,
            fault is null ? null : $"{fault}. {blame}",
            "her bundles were allowed and valued as her model promises, at seeded values"
        );
    }

    private static bool Differ(double one, double other) =>
        Math.Abs(one - other) > Tolerance.Arithmetic * Math.Max(Math.Abs(one), Math.Abs(other));

    private string? FindFault()
    {
        List<int[]> bundles = Bundles();
        if (bundles.Select(FaultInLimits).FirstOrDefault(fault => fault is not null) is { } inLimits)
            return inLimits;
        bundles.RemoveAll(bundle => !bidder.Allows(bundle));
        foreach (double[] values in Probes.Values(kind, Bids, _random))
        {
            string? fault = bundles.Select(bundle => FaultInWorth(values, bundle)).FirstOrDefault(found => found is not null);
            if ((fault ?? FaultInChoice(values, bundles)) is { } first)
                return $"with the values {Witness.Numbers(kind, values)}, {first}";
        }

        return null;
    }

    /// <summary>The empty bundle, the full one, every single unit, the pairs among her first items, and seeded others.</summary>
    private List<int[]> Bundles()
    {
        int[] items = [.. Enumerable.Range(0, _width)];
        List<int[]> bundles = [new int[_width], Array.ConvertAll(items, kind.Demand)];
        foreach (int first in items.Where(item => kind.Demand(item) > 0))
        {
            bundles.Add(new Lot((first, 1)).UnitsOf(kind));
            foreach (int second in items.Take(MostItemsForPairs).Where(item => item > first && kind.Demand(item) > 0))
                bundles.Add(new Lot((first, 1), (second, 1)).UnitsOf(kind));
        }

        for (int drawn = 0; drawn < SeededBundles; drawn++)
            bundles.Add(Array.ConvertAll(items, item => _random.NextIndex(kind.Demand(item) + 1)));
        return bundles;
    }

    private string? FaultInLimits(int[] bundle)
    {
        long size = bundle.Sum(units => (long)units);
        bool allowed = bidder.Allows(bundle);
        if (size == 0)
            return allowed ? null : "the empty bundle is not allowed";
        if (bidder.TakesOneUnit && allowed != (size == 1))
            return $"{Witness.Units(kind, bundle)} is {(allowed ? "" : "not ")}allowed, though {nameof(bidder.TakesOneUnit)} is true";
        if (bidder.AddsUpValues && !allowed && bundle.Max() == 1)
            return $"{Witness.Units(kind, bundle)} is not allowed, though {nameof(bidder.AddsUpValues)} is true";
        return null;
    }

    private string? FaultInWorth(double[] values, int[] bundle)
    {
        double worth = kind.WorthOf(values, bundle);
        double again = kind.WorthOf(values, bundle);
        if (worth != again)
            return $"{Witness.Units(kind, bundle)} is worth {worth:G6} to her, and then {again:G6}";
        if (bundle.Max() == 0)
            return worth == 0 ? null : $"the empty bundle is worth {worth:G6} to her";
        double sum = bundle.Select((units, item) => units * values[item]).Sum();
        if ((bidder.TakesOneUnit || bidder.AddsUpValues) && bundle.Max() == 1 && Differ(worth, sum))
            return $"{Witness.Units(kind, bundle)} is worth {worth:G6} to her, and not the {sum:G6} that her values come to";
        return null;
    }

    /// <summary>Where she can shop at posted prices, her choices show whether she ranks bundles by value less payment.</summary>
    private string? FaultInChoice(double[] values, List<int[]> bundles)
    {
        if (bidder is not IPriceTaker shopper)
            return null;
        double[] prices = Array.ConvertAll(values, value => 1.25 * value * _random.NextDouble());
        Purchase purchase = new(_width);
        shopper.Buy(prices, values, _random, purchase);
        double gained = kind.WorthOf(values, purchase.Units) - purchase.Payment;
        foreach (int[] bundle in bundles)
        {
            double worth = kind.WorthOf(values, bundle);
            double gain = worth - bundle.Select((units, item) => units * prices[item]).Sum();
            if (gain > gained + (Tolerance.Arithmetic * (Math.Abs(worth) + purchase.Payment)))
            {
                return $"at the prices {Witness.Numbers(kind, prices)} she takes {Witness.Units(kind, purchase.Units.ToArray())}, "
                    + $"though {Witness.Units(kind, bundle)} would leave her more value less payment";
            }
        }

        return null;
    }
}
