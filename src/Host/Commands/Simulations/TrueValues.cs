using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Input;

namespace ExAnte.Host.Commands.Simulations;

/// <summary>Takes each buyer's values from a second market that has the same items and buyers.</summary>
internal static class TrueValues
{
    /// <summary>One distribution for each of the planned market's groups, over that group's own items.</summary>
    public static IValueDistribution[] Match(Market planned, Market truth, string truthName, Action<string> warn)
    {
        RefusalException Mismatch(string difference) =>
            new(
                FailureKind.BadInput,
                $"{truthName}: {difference}. The file for --truth must have the planned market's items, buyers, counts and models; only its priors may differ."
            );

        NameIndex items = new([.. planned.Items.Select(item => item.Name)]),
            groups = new([.. planned.Groups.Select(group => group.Name)]);
        int[] itemOf = Pair(items, [.. truth.Items.Select(item => item.Name)], "item", Mismatch);
        int[] groupOf = Pair(groups, [.. truth.Groups.Select(group => group.Name)], "buyer", Mismatch);
        List<string> unused = [];
        if (truth.Objective != planned.Objective)
            unused.Add("the objective");
        if (truth.Items.Any(item => item.Supply != planned.Items[itemOf[item.Index]].Supply))
            unused.Add("the supply");

        var values = new IValueDistribution[planned.Groups.Count];
        CheckedMarket ours = new(planned);
        foreach (BuyerKind real in new CheckedMarket(truth).Kinds)
        {
            BuyerKind kind = ours.Kinds[groupOf[real.Index]];
            if (real.Count != kind.Count)
                throw Mismatch(
                    $"{Phrases.Quote(real.Name)} has the count {Phrases.Figure(real.Count)}, not {Phrases.Figure(kind.Count)}"
                );
            if (real.Group.Entry.Model != kind.Group.Entry.Model)
                throw Mismatch($"{Phrases.Quote(real.Name)} has the model '{real.Group.Entry.Model}', not '{kind.Group.Entry.Model}'");
            int[] places = Array.ConvertAll(real.Items, item => Array.IndexOf(kind.Items, itemOf[item]));
            if (Difference(kind, real, places) is { } difference && !unused.Contains(difference))
                unused.Add(difference);
            bool sameItems = places.Length == kind.Items.Length && places.Index().All(place => place.Item == place.Index);
            values[kind.Index] = sameItems ? real.Buyer.Values : new Rearranged(real.Buyer.Values, places);
        }

        if (unused.Count > 0)
            warn(
                $"{truthName}: only its priors are used. These differ from the planned market and are ignored: {string.Join("; ", unused)}."
            );
        return values;
    }

    /// <summary>The position among the planned names of each of the truth's, which must be the same names.</summary>
    private static int[] Pair(NameIndex planned, string[] names, string noun, Func<string, RefusalException> mismatch)
    {
        int[] places = Array.ConvertAll(names, planned.Find);
        bool[] taken = new bool[planned.Names.Count];
        foreach (var (at, place) in places.Index())
        {
            if (place < 0 || taken[place])
                throw mismatch($"it has the {noun} {Phrases.Quote(names[at])}, which the planned market lacks");
            taken[place] = true;
        }

        return Array.IndexOf(taken, false) is >= 0 and int missing
            ? throw mismatch($"it lacks the {noun} {Phrases.Quote(planned.Names[missing])}")
            : places;
    }

    private static string? Difference(BuyerKind kind, BuyerKind real, int[] places) =>
        real.Budget != kind.Budget ? "budgets"
        : places.Contains(-1) ? "values for items that the planned buyer does not list, and so is never offered"
        : places.Index().Any(place => real.Demand(place.Index) != kind.Demand(place.Item)) ? "demands"
        : places.Index().Any(place => (real.CostsToServe?[place.Index] ?? 0) != (kind.CostsToServe?[place.Item] ?? 0)) ? "costs to serve"
        : null;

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
