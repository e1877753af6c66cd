using ExAnte.Engine.Buyers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Baselines.FixedPrices;

/// <summary>One price for each item, the same for everybody, first come first served. An infinite price keeps the item off sale.</summary>
internal sealed class StaticPolicy(Roster roster, double[] prices) : ISalePolicy
{
    public Roster Roster => roster;

    public ArrivalOrder Order => roster.Market.Options.Order;

    public Member[] Queue => roster.Present;

    public Shelves Shelves { get; } = Shelves.Plain(roster);

    public static string? Obstacle(Roster roster) =>
        roster.Present.FirstOrDefault(member => member.Buyer is not IPriceTaker) is { } unable
            ? $"buyer '{unable.Name}' ({unable.Group.Entry.Model}) cannot shop at posted prices"
            : null;

    public Seller NewSeller() => new StaticSeller(roster, prices);
}
