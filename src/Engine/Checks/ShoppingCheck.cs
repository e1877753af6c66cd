using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Checks;

/// <summary>A short test of an <see cref="ISaleChances"/> of several items, before a guarantee rests on her.</summary>
internal sealed class ShoppingCheck(BuyerKind kind)
{
    public const string Name = "shopping";

    private const int ValuesInList = 8_000,
        LeastDraws = 200,
        MostDraws = 2_000;

    // A false alarm would refuse a sound market for good, since the seed is fixed.
    private static readonly Risk OneTest = new Risk(Math.Log(1e9)).Among(2 * ShoppingProbe.SeededLists);

    private readonly RandomSource _random = new(1);
    private readonly int _draws = Math.Clamp(ValuesInList / kind.Items.Length, LeastDraws, MostDraws);

    /// <summary>Tests the buyer with the most items of each model: it looks for a mistake in the model, not in a row.</summary>
    public static IEnumerable<CheckResult> Run(IEnumerable<BuyerKind> kinds) =>
        kinds
            .Where(kind => kind.Items.Length > 1 && kind.Buyer is ISaleChances)
            .GroupBy(kind => kind.Group.Entry.Model)
            .Select(model => new ShoppingCheck(model.MaxBy(kind => kind.Items.Length)!).Run());

    private CheckResult Run()
    {
        string? fault = kind.Ask(FindFault);
        if (fault is not null)
            fault += $". The model '{kind.Group.Entry.Model}' declares {nameof(ISaleChances)}, so report this to its author";
        string where = $"at {ShoppingProbe.SeededLists} price lists, in {_draws:N0} draws each";
        return Promises.Verdict(Name, kind.Name, fault, $"she shopped as her model's sale chances promise, {where}");
    }

    private string? FindFault()
    {
        ShoppingProbe probe = new(kind, _random);
        return probe.PriceLists().Select(prices => FaultAt(probe, prices)).FirstOrDefault(fault => fault is not null);
    }

    private string? FaultAt(ShoppingProbe probe, double[] prices)
    {
        int width = prices.Length;
        long[] sold = new long[width];
        Purchase purchase = new(width);
        Span<double> rows = new ValueDraws().Draw(kind, kind.Buyer.Values, _draws, _random);
        for (int draw = 0; draw < _draws; draw++)
        {
            ReadOnlySpan<double> values = rows.Slice(draw * width, width);
            purchase.Clear();
            ((IPriceTaker)kind.Buyer).Buy(prices, values, _random, purchase);
            if (probe.TakenAboveValue(prices, values, purchase) is { } fault)
                return fault;
            foreach (int item in purchase.Received)
                sold[item]++;
        }

        int bestSeller = Array.IndexOf(sold, sold.Max());
        return probe.WrongChance(prices, item => sold[item], _draws, OneTest) ?? probe.LostSales(prices, bestSeller, _draws / 4, OneTest);
    }
}
