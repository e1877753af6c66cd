using System.Text;

namespace ExAnte.Tests.Composers.Dynamic;

public enum Timing
{
    Listed,
    Periods,
    Poisson,
}

/// <summary>What a random small market may have beyond plain items and unit-demand buyers.</summary>
[Flags]
public enum Extras
{
    None = 0,
    Products = 1,
    Costs = 2,
    Budgets = 4,
    PriceRules = 8,
    All = Products | Costs | Budgets | PriceRules,
}

/// <summary>One thing that a buyer values: the units that it takes of each item, and her equally likely values.</summary>
internal sealed record Want(string Name, int[] Uses, int[] Values);

/// <param name="Wants">What she values.</param>
/// <param name="Budget">Null for a buyer who takes one thing at most; otherwise she is additive.</param>
/// <param name="Count">Her turns in a listed order.</param>
/// <param name="Arrivals">How many are expected in each half of a season.</param>
internal sealed record SmallBuyer(Want[] Wants, int? Budget, int Count, double[] Arrivals);

/// <summary>A seeded market with whole-number values, small enough for <see cref="BackwardInduction"/>.</summary>
internal sealed class SmallMarket
{
    public const int Length = 8,
        TopValue = 9;

    private readonly RandomSource _random;
    private readonly Extras _extras;
    private readonly List<(string Name, int[] Uses)> _goods = [];

    public SmallMarket(ulong seed, Timing timing, Extras extras)
    {
        (_random, Timing, _extras) = (new RandomSource(seed), timing, extras);
        int items = Between(2, 3);
        Supplies = Draw(items, () => Between(1, 3));
        Costs = Draw(items, () => extras.HasFlag(Extras.Costs) ? Between(0, 2) : 0);
        Salvages = Draw(items, () => extras.HasFlag(Extras.Costs) ? Between(0, 1) : 0);
        Step = extras.HasFlag(Extras.PriceRules) ? Between(0, 2) : 0;
        MaxPrice = Step > 0 && _random.Chance(0.5) ? Between(4, TopValue) : null;
        for (int item = 0; item < items; item++)
            _goods.Add(($"i{item}", [.. Enumerable.Range(0, items).Select(other => other == item ? 1 : 0)]));
        while (extras.HasFlag(Extras.Products) && _goods.Count < items + 2)
        {
            int[] uses = Draw(items, () => _random.Chance(0.2) ? 2 : Between(0, 1));
            if (uses.Sum() > 1)
                _goods.Add(($"p{_goods.Count}", uses));
        }

        int buyers = Between(2, 4);
        Buyers = Draw(buyers, () => NewBuyer(buyers));
    }

    public Timing Timing { get; }

    public int[] Supplies { get; }

    public int[] Costs { get; }

    public int[] Salvages { get; }

    /// <summary>Zero where any price is allowed.</summary>
    public int Step { get; }

    public int? MaxPrice { get; }

    public SmallBuyer[] Buyers { get; }

    /// <summary>The allowed whole prices that could sell, and no offer.</summary>
    public double[] Ladder =>
        [.. Enumerable.Range(1, MaxPrice ?? TopValue).Where(price => price % Math.Max(1, Step) == 0), double.PositiveInfinity];

    public override string ToString()
    {
        StringBuilder yaml = new();
        if (Timing != Timing.Listed)
            yaml.Append($"season: {{{(Timing == Timing.Periods ? "periods" : "length")}: {Length}}}\n");
        if (Step > 0)
            yaml.Append($"price-step: {Step}\n");
        if (MaxPrice is not null)
            yaml.Append($"max-price: {MaxPrice}\n");
        yaml.Append("items:\n");
        for (int item = 0; item < Supplies.Length; item++)
            yaml.Append($"  i{item}: {{units: {Supplies[item]}, cost: {Costs[item]}, salvage: {Salvages[item]}}}\n");
        if (_goods.Count > Supplies.Length)
            yaml.Append("products:\n");
        foreach (var (name, uses) in _goods.Skip(Supplies.Length))
        {
            IEnumerable<string> parts = uses.Index().Where(use => use.Item > 0).Select(use => $"i{use.Index}: {use.Item}");
            yaml.Append($"  {name}: {{uses: {{{string.Join(", ", parts)}}}}}\n");
        }

        yaml.Append("buyers:\n");
        foreach (var (at, buyer) in Buyers.Index())
            yaml.Append($"  - {{name: b{at}, {Describe(buyer)}}}\n");
        return yaml.ToString();
    }

    private string Describe(SmallBuyer buyer)
    {
        string when = Timing == Timing.Listed ? $"count: {buyer.Count}" : $"arrivals: [{string.Join(", ", buyer.Arrivals)}]";
        string model = buyer.Budget is null ? "unit-demand" : $"additive-budget, budget: {buyer.Budget}";
        IEnumerable<string> values = buyer.Wants.Select(want =>
            $"{want.Name}: {{discrete: {{values: [{string.Join(", ", want.Values)}]}}}}"
        );
        return $"{when}, model: {model}, values: {{{string.Join(", ", values)}}}";
    }

    private SmallBuyer NewBuyer(int buyers)
    {
        bool isAdditive = _extras.HasFlag(Extras.Budgets) && _random.Chance(0.3);
        var goods = _goods.Take(isAdditive ? Supplies.Length : _goods.Count).OrderBy(_ => _random.NextDouble()).Take(Between(1, 3));
        Want[] wants = [.. goods.Select(good => new Want(good.Name, good.Uses, Draw(Between(1, 3), () => Between(0, TopValue))))];
        double[] arrivals = Draw(2, () => Between(1, 10) / 10.0 * Length / 2 / buyers);
        return new(wants, isAdditive ? Between(3, 12) : null, Between(1, 3), arrivals);
    }

    private int Between(int least, int most) => least + _random.NextIndex(most - least + 1);

    private static T[] Draw<T>(int count, Func<T> one) => [.. Enumerable.Range(0, count).Select(_ => one())];
}
