using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Files.Writing;
using ExAnte.Sales.Serving;

namespace ExAnte.Service.Dashboard;

/// <summary>What the buyers who may come next would be offered.</summary>
internal sealed class PriceSection(SequentialPlan plan)
{
    private const int MostRows = 60;

    public Markup Draw(SaleSnapshot sale, double position)
    {
        if (sale.WhyClosed is not null)
            return PageParts.Note("This host offers nothing.");
        if (!plan.OffersFollowStock)
            return PageParts.Note("This plan's offers do not move with the stock. 'exante plan' lists them.");
        IOfferViewer viewer = plan.NewViewer();
        string[][] rows = [.. Next(position).SelectMany(turn => Rows(viewer, turn, sale.Left)).Take(MostRows + 1)];
        if (rows.Length == 0)
            return PageParts.Note("Nothing is on offer.");
        Markup more = rows.Length > MostRows ? PageParts.Note($"Only the first {MostRows} are shown.") : Markup.Empty;
        return Markup.Of($"{PageParts.Table(["Buyer", "Offer", "Price"], rows.Take(MostRows))}{more}");
    }

    private static IEnumerable<string[]> Rows(IOfferViewer viewer, Turn turn, int[] stock)
    {
        BuyerKind kind = turn.Kind;
        Terms terms = CheckedTerms.Of(kind, kind.Ask(() => viewer.MechanismAt(kind, turn.Moment, stock).Describe()));
        foreach (var (item, price, chance) in terms.Prices)
        {
            string offer = chance == 1 ? kind.ItemName(item) : $"{kind.ItemName(item)}, with a chance of {Figures.Percent(chance)}";
            yield return [kind.Name, offer, Figures.Price(price, kind.Buyer.Items[item].PriceRule)];
        }

        if (terms.Menu.Count > 0)
        {
            string least = Figures.Price(terms.Menu.Min(entry => entry.Payment));
            yield return [kind.Name, $"A menu of {Figures.Count(terms.Menu.Count, "choice")}", $"from {least}"];
        }
    }

    private IEnumerable<Turn> Next(double position)
    {
        if (plan.Market.Season is not { } season)
            return Turn.All(plan.Policy.Queue).Skip((int)position).Take(1);
        return season.Contains(position) ? plan.Policy.Queue.Select(kind => new Turn(kind, Moment.At(position))) : [];
    }
}
