namespace ExAnte.Plugins.Common;

/// <summary>A buyer with independent values and a revenue curve for each item.</summary>
internal abstract class CurveBuyer
{
    [ThreadStatic]
    private static Item[]? _lastItems;

    private SurvivalTable[]? _tables;

    protected CurveBuyer(ISetting values, double budget)
    {
        IReadOnlyList<(ISetting Key, ISetting Value)> entries = values.AsMapping();
        var items = new Item[entries.Count];
        var priors = new IPrior[entries.Count];
        Curves = new PriceCurve[entries.Count];
        for (int item = 0; item < entries.Count; item++)
        {
            (items[item], priors[item]) = (entries[item].Key.AsItem(), entries[item].Value.AsPrior());
            Curves[item] = priors[item].RevenueCurveUnder(items[item].PriceRule, budget);
            Shortfall = Math.Max(Shortfall, Curves[item].Shortfall);
        }

        (Items, Independent) = (Shared(items), new IndependentValues(priors));
    }

    public IReadOnlyList<Item> Items { get; }

    public IValueDistribution Values => Independent;

    public double Shortfall { get; }

    protected IndependentValues Independent { get; }

    protected PriceCurve[] Curves { get; }

    /// <summary>Built on first use, since only sale chances need them.</summary>
    protected SurvivalTable[] Tables => _tables ??= Array.ConvertAll(Independent.Priors.ToArray(), SurvivalTable.Of);

    protected double Revenue(ReadOnlySpan<double> chances)
    {
        double revenue = 0;
        for (int item = 0; item < Curves.Length; item++)
            revenue += Curves[item].ValueAt(chances[item]);
        return revenue;
    }

    protected PriceMix[] Mixes(ReadOnlySpan<double> chances)
    {
        var mixes = new PriceMix[Curves.Length];
        for (int item = 0; item < mixes.Length; item++)
            mixes[item] = Curves[item].MixAt(chances[item]);
        return mixes;
    }

    // The rows of a table nearly always want the same items, so they share one array.
    private static Item[] Shared(Item[] items) => items.AsSpan().SequenceEqual(_lastItems) ? _lastItems! : _lastItems = items;
}
