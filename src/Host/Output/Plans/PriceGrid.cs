using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Plans;

/// <summary>Shows how prices move, for a few moments and stocks of the items and products that can run out.</summary>
internal sealed class PriceGrid(SequentialPlan plan, Highlights highlights)
{
    private const int MostGrids = 3;
    private const int MostRows = 6;
    private const int MostKinds = 3;

    private readonly CheckedMarket _market = plan.Market;
    private readonly ShownOffers _offers = new(plan);
    private bool _hasLotteries;

    public void Write(TextOutput output)
    {
        if (_market.Present.Length == 0)
            return;
        if (highlights.ScarceOffers.Length == 0)
        {
            output.Paragraph("Nothing on sale can run out before the last buyer, so the prices do not move.");
            return;
        }

        foreach (Item named in Highlights.Top(highlights.ScarceOffers, MostGrids))
            WriteGrid(named, output);
        string legend = string.Join(' ', Legend());
        if (legend != "")
            output.Paragraph(legend);
    }

    private static string Cell(BuyerKind kind, Terms terms, int local)
    {
        string price = OfferWording.Price(kind, terms, local);
        return price == OfferWording.Menu ? $"{price} from {Figures.Price(terms.Menu.Min(entry => entry.Payment))}" : price;
    }

    private IEnumerable<string> Legend()
    {
        if (_market.Season is null)
            yield return "\"To come\" counts the later buyers who name it.";
        if (Array.Exists(_market.Present, kind => kind.Items.Length > 1 || kind.Uses(0).Length > 1) && _market.Items.Count > 1)
            yield return ShownOffers.OtherItems(_market);
        if (highlights.ScarceOffers.Length > MostGrids)
            yield return $"Shown are the {MostGrids} of {Figures.Count(highlights.ScarceOffers.Length)} that bring the most.";
        if (!_hasLotteries && PriceSchedule.FindObstacle(_market) is null)
        {
            string moment = _market.Season is null ? "turn" : "time";
            yield return $"'exante plan --output FILE.csv' writes the prices for every {moment} and stock.";
        }
    }

    private void WriteGrid(Item named, TextOutput output)
    {
        Item item = highlights.Bottleneck(named);
        int[] levels = Spread.StockLevels(item.Supply, least: Array.Find(named.Uses, use => use.Item == item.Index).Units);
        List<string[]> rows = [];
        foreach (var (turn, when) in _market.Season is { } season ? Times(season, named) : Turns(named))
        {
            int local = Array.IndexOf(turn.Kind.Items, named.Index);
            string PriceAt(int left) => Cell(turn.Kind, _offers.WithUnitsLeft(turn, item.Index, left), local);
            rows.Add([turn.Kind.Name, when, .. levels.Select(PriceAt)]);
        }

        bool hasCoins = rows.Exists(row => row.Skip(2).Any(price => price.Contains('%')));
        _hasLotteries |=
            hasCoins || rows.Exists(row => row.Skip(2).Any(cell => cell.StartsWith(OfferWording.Menu, StringComparison.Ordinal)));
        Column moment = _market.Season is null ? Column.Number("To come") : SeasonTimes.Noun(_market.Season);
        output.Heading($"How the price of {named.Name} moves{(named.IsProduct ? $" with the stock of {item.Name}" : "")}");
        output.Table(["Buyer", moment, .. levels.Select(left => new Column($"{Figures.Count(left)} left", IsNumber: !hasCoins))], rows);
    }

    private IEnumerable<(Turn Turn, string When)> Turns(Item named)
    {
        BuyerKind[] kinds = Array.FindAll(_market.Present, kind => kind.Items.Contains(named.Index));
        return Spread.Turns(kinds, MostRows).Select(turn => (turn.Turn, Figures.Count(turn.ToCome)));
    }

    private IEnumerable<(Turn Turn, string When)> Times(Season season, Item named)
    {
        IEnumerable<BuyerItem> ranked = highlights.Interests.Where(each => each.Named == named).OrderByDescending(each => each.Weight);
        BuyerKind[] kinds = [.. ranked.Take(MostKinds).Select(interest => interest.Kind).OrderBy(kind => kind.Index)];
        foreach (BuyerKind kind in kinds)
        {
            foreach (double time in SeasonTimes.Round(season, SeasonTimes.Window(season, kind.Group.Arrivals!), MostRows - kinds.Length))
                yield return (new Turn(kind, Moment.At(time)), SeasonTimes.Label(season, time));
        }
    }
}
