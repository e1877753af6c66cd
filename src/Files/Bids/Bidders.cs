using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;

namespace ExAnte.Files.Bids;

/// <summary>The names that bids may use in a market, and the rules that tables and lines of bids share.</summary>
internal sealed class Bidders(Market market, Action<string> warn)
{
    public const string PublicBudgets = "Budgets are public and come from the market file, so a bid cannot change its own.";
    public const string IdNeeded = "With a ledger every bid needs an id.";

    private readonly NameIndex _groups = new([.. market.Groups.Select(group => group.Name)]);
    private readonly HashSet<(MarketEntry, int Item)> _warned = [];

    /// <summary>The items, and then the products.</summary>
    public NameIndex Items { get; } = new([.. market.Items.Concat(market.Products).Select(item => item.Name)]);

    /// <summary>The group's position, or a negative number.</summary>
    public int Find(string buyer) => _groups.Find(buyer);

    public string ExplainUnknown(string buyer) =>
        market.Groups.FirstOrDefault(group => group.Entry.IsTable && group.Entry.Name == buyer) is { } row
            ? $"{Phrases.Quote(buyer)} is a table of buyers. Name one of its rows, such as {Phrases.Quote(row.Name)}."
            : _groups.Explain(buyer, "buyer");

    /// <summary>Why a finite number is not a bid, or null if it is one.</summary>
    public static string? Fault(double value) =>
        value < 0 ? $"the value {Phrases.Figure(value)} is negative. A bid is at least 0."
        : value > Limits.Money ? $"the value {Phrases.Figure(value)} is past the limit of {Phrases.Figure(Limits.Money)}."
        : null;

    /// <summary>Picks a buyer's values out of values for the market's items, and clears those.</summary>
    /// <param name="group">Her group.</param>
    /// <param name="id">Her id.</param>
    /// <param name="byItem">A value for each of the market's items and products.</param>
    /// <param name="stated">The items that may have a value above zero.</param>
    /// <param name="place">Where the bid is, for a warning.</param>
    public Bid Take(int group, string? id, double[] byItem, ReadOnlySpan<int> stated, Func<string> place)
    {
        BuyerGroup buyer = market.Groups[group];
        IReadOnlyList<Item> items = buyer.Buyer.Items;
        double[] values = new double[items.Count];
        for (int index = 0; index < values.Length; index++)
            (values[index], byItem[items[index].Index]) = (byItem[items[index].Index], 0);

        foreach (int item in stated)
        {
            if (byItem[item] > 0 && _warned.Add((buyer.Entry, item)))
            {
                warn(
                    $"{place()}: "
                        + $"{Phrases.Quote(buyer.Name)} bids on {Phrases.Quote(Items.Names[item])}, "
                        + "which the market does not list for that buyer. Such values are ignored."
                );
            }

            byItem[item] = 0;
        }

        return new(group, id, values);
    }
}
