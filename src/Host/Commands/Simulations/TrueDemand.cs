using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Input;

namespace ExAnte.Host.Commands.Simulations;

/// <summary>Each buyer's values and arrivals, taken from a second market that has the same items and buyers.</summary>
internal sealed class TrueDemand
{
    private readonly string _path;
    private readonly IValueDistribution[] _values;
    private readonly Arrivals?[] _arrivals;
    private readonly List<string> _ignored = [];

    /// <summary>Refuses a market about other things or buyers, and warns of the differences that are not used.</summary>
    public TrueDemand(Market planned, Market truth, string path, Action<string> warn)
    {
        _path = path;
        _values = new IValueDistribution[planned.Groups.Count];
        _arrivals = new Arrivals?[planned.Groups.Count];
        CheckedMarket ours = new(planned);
        CheckedMarket theirs = new(truth);
        RequireSameSeason(planned.Season, truth.Season);
        int[] itemOf = Pair(planned.Items, truth.Items, item => item.Name, "item");
        int[] productOf = Pair(planned.Products, truth.Products, product => product.Name, "product");
        int[] groupOf = Pair(planned.Groups, truth.Groups, group => group.Name, "buyer");
        int[] numberOf = [.. itemOf, .. productOf.Select(product => planned.Items.Count + product)];

        Ignore("the objective", truth.Objective != planned.Objective);
        foreach (Item real in theirs.ItemsAndProducts)
            CompareItem(ours.ItemsAndProducts[numberOf[real.Index]], real, numberOf);
        foreach (BuyerKind real in theirs.Kinds)
            TakeBuyer(ours.Kinds[groupOf[real.Index]], real, numberOf);

        if (_ignored.Count == 0)
            return;
        string used = planned.Season is null ? "priors" : "priors and arrivals";
        warn($"{path}: only its {used} are used. These differ from the planned market and are ignored: {string.Join("; ", _ignored)}.");
    }

    /// <summary>Over the planned kind's own items.</summary>
    public IValueDistribution ValuesOf(BuyerKind kind) => _values[kind.Index];

    /// <summary>Only in a season.</summary>
    public Arrivals ArrivalsOf(BuyerKind kind) => _arrivals[kind.Index]!;

    private static string Describe(Season? season) =>
        season switch
        {
            null => "no season",
            { HasPeriods: true } => $"a season of {Phrases.Figure(season.Length)} periods",
            _ => $"a season of length {Phrases.Figure(season.Length)}",
        };

    private RefusalException Mismatch(string difference) =>
        new(
            FailureKind.BadInput,
            $"{_path}: {difference}. The file for --truth must have the planned market's season, items, products, buyers, counts and "
                + "models; only its priors and arrivals may differ."
        );

    /// <summary>Dates may differ, so that last year's file can stand for this year's buyers.</summary>
    private void RequireSameSeason(Season? planned, Season? real)
    {
        if (planned?.Length != real?.Length || planned?.HasPeriods != real?.HasPeriods)
            throw Mismatch($"it has {Describe(real)}, but the planned market has {Describe(planned)}");
    }

    /// <summary>The position among the planned things of each of the truth's, which must have the same names.</summary>
    private int[] Pair<T>(IReadOnlyList<T> planned, IReadOnlyList<T> real, Func<T, string> nameOf, string noun)
    {
        NameIndex names = new([.. planned.Select(nameOf)]);
        int[] places = [.. real.Select(nameOf).Select(names.Find)];
        bool[] taken = new bool[planned.Count];
        foreach (var (at, place) in places.Index())
        {
            if (place < 0 || taken[place])
                throw Mismatch($"it has the {noun} {Phrases.Quote(nameOf(real[at]))}, which the planned market lacks");
            taken[place] = true;
        }

        int missing = Array.IndexOf(taken, false);
        if (missing >= 0)
            throw Mismatch($"it lacks the {noun} {Phrases.Quote(nameOf(planned[missing]))}");
        return places;
    }

    private void CompareItem(Item item, Item real, int[] numberOf)
    {
        if (item.IsProduct)
        {
            HashSet<ItemUse> uses = [.. real.Uses.Select(use => use with { Item = numberOf[use.Item] })];
            Ignore("what products are made of", !uses.SetEquals(item.Uses));
        }
        else
        {
            Ignore("the supply", real.Supply != item.Supply);
            Ignore("costs", real.Cost != item.Cost);
            Ignore("salvage values", real.Salvage != item.Salvage);
        }

        PriceRule rule = item.PriceRule;
        PriceRule realRule = real.PriceRule;
        Ignore("price rules", (realRule.Step, realRule.Lowest, realRule.Highest) != (rule.Step, rule.Lowest, rule.Highest));
    }

    private void TakeBuyer(BuyerKind kind, BuyerKind real, int[] numberOf)
    {
        if (real.Count != kind.Count)
            throw Mismatch($"{Phrases.Quote(real.Name)} has the count {Phrases.Figure(real.Count)}, not {Phrases.Figure(kind.Count)}");
        if (real.Group.Entry.Model != kind.Group.Entry.Model)
            throw Mismatch($"{Phrases.Quote(real.Name)} has the model '{real.Group.Entry.Model}', not '{kind.Group.Entry.Model}'");
        if (real.Expected > 0 && kind.Expected == 0)
        {
            throw new RefusalException(
                FailureKind.BadInput,
                $"{_path}: {Phrases.Quote(real.Name)} has arrivals, but the planned market expects none, so the plan has no prices "
                    + "for her. Give her some arrivals in the planned market, however few."
            );
        }

        int[] places = Array.ConvertAll(real.Items, item => Array.IndexOf(kind.Items, numberOf[item]));
        Ignore("budgets", real.Budget != kind.Budget);
        Ignore("values for items that the planned buyer does not list, and so is never offered", places.Contains(-1));
        foreach (var (at, place) in places.Index())
        {
            if (place < 0)
                continue;
            Ignore("demands", real.Demand(at) != kind.Demand(place));
            Ignore("costs to serve", (real.CostsToServe?[at] ?? 0) != (kind.CostsToServe?[place] ?? 0));
        }

        bool sameItems = places.SequenceEqual(Enumerable.Range(0, kind.Items.Length));
        _values[kind.Index] = sameItems ? real.Buyer.Values : new Rearranged(real.Buyer.Values, places);
        _arrivals[kind.Index] = real.Group.Arrivals;
    }

    private void Ignore(string what, bool differs)
    {
        if (differs && !_ignored.Contains(what))
            _ignored.Add(what);
    }

    /// <summary>Puts each drawn value at its item's place, or drops it where there is none. Other items are worth nothing.</summary>
    private sealed class Rearranged(IValueDistribution source, int[] places) : IValueDistribution
    {
        public void Draw(RandomSource random, Span<double> values)
        {
            Span<double> drawn = stackalloc double[places.Length];
            source.Draw(random, drawn);
            values.Clear();
            for (int at = 0; at < places.Length; at++)
            {
                if (places[at] >= 0)
                    values[places[at]] = drawn[at];
            }
        }
    }
}
