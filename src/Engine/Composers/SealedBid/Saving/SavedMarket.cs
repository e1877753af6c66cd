using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid.Saving;

/// <summary>Enough of a market to tell whether a rule was made for it. Comments and layout in its file do not matter.</summary>
internal sealed record SavedMarket(string Objective, SavedStock[] Items, SavedEntry[] Buyers)
{
    private const int DrawsForEntry = 4_096,
        LeastDrawsForRow = 16;

    public static SavedMarket Of(CheckedMarket market) =>
        new(
            market.Objective == ExAnte.Objective.Welfare ? "welfare" : "revenue",
            [.. market.Items.Select(item => new SavedStock(item.Name, item.Supply, item.Cost, item.Salvage))],
            [.. Entries.Of(market).Select(Describe)]
        );

    /// <summary>A clause on the first thing in which the saved market differs from this one, or null.</summary>
    public string? FindDifference(SavedMarket saved)
    {
        if (saved.Objective != Objective)
            return $"its objective is {Phrases.Quote(saved.Objective)}";
        if (saved.Items.Length != Items.Length || saved.Buyers.Length != Buyers.Length)
        {
            string entries = Figures.Count(saved.Buyers.Length, "buyer entry", "buyer entries");
            return $"it has {Figures.Count(saved.Items.Length, "item")} and {entries}";
        }

        foreach (var (own, other) in Items.Zip(saved.Items))
        {
            if (own != other)
                return $"the item {Phrases.Quote(own.Name)} differs in its name, place, supply, cost or salvage";
        }

        foreach (var (own, other) in Buyers.Zip(saved.Buyers))
        {
            if (other is null || own with { PriorCheck = other.PriorCheck } != other)
                return $"the buyer {Phrases.Quote(own.Name)} differs in her name, place, model or count";

            // Processors may differ in the last digits of a draw.
            if (!(Math.Abs(own.PriorCheck - other.PriorCheck) <= Tolerance.Arithmetic * own.PriorCheck))
                return $"the buyer {Phrases.Quote(own.Name)} has other values";
        }

        return null;
    }

    private static SavedEntry Describe(BuyerKind[] rows)
    {
        ValueDraws source = new();
        RandomSource random = new(1);
        int draws = Math.Max(LeastDrawsForRow, DrawsForEntry / rows.Length);
        double sum = 0;
        foreach (BuyerKind kind in rows)
        {
            ReadOnlySpan<double> values = source.DrawGuarded(kind, null, draws, random);
            for (int at = 0; at < values.Length; at++)
                sum += values[at] * random.NextDouble() * (1 + kind.Items[at % kind.Items.Length]);
        }

        return new(rows[0].Group.Entry.Name, rows[0].Group.Entry.Model, rows.Sum(kind => (long)kind.Count), sum / draws);
    }
}

internal sealed record SavedStock(string Name, int Supply, double Cost, double Salvage);

/// <param name="Name">The entry's.</param>
/// <param name="Model">Her model's name.</param>
/// <param name="Count">Of all its rows.</param>
/// <param name="PriorCheck">A weighted sum of seeded draws, which moves when a prior does.</param>
internal sealed record SavedEntry(string Name, string Model, long Count, double PriorCheck);
