using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Files.Input;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Plans;

/// <summary>The price for every moment and stock, as a table that a shop can load. Each price must rest on one item's stock.</summary>
internal sealed class PriceSchedule
{
    public const long MostRows = 10_000_000;

    /// <summary>The most prices to work out for a season whose repeated rows are left out.</summary>
    private const long MostPrices = 20 * MostRows;

    private const string SellInstead = "Sell with 'exante run' instead";

    private readonly CheckedMarket _market;
    private readonly ShownOffers _offers;
    private readonly ScheduleMoments _moments;
    private readonly int[] _stock;
    private readonly long _mostRows;
    private readonly bool _namesItems;
    private readonly bool _skipsRepeats;
    private BuyerKind? _shortOfBudget;
    private long _rows;

    /// <summary>Refuses a plan that has no schedule, or too long a one. A season with more prices than rows leaves out repeats.</summary>
    public PriceSchedule(Plan plan, long mostRows = MostRows)
    {
        _market = plan.Market;
        Require(_market);
        if (plan is not SequentialPlan { OffersFollowStock: true } following)
        {
            throw NoSchedule(
                $"prices under {plan.Composer.Name} do not follow the stock. Use --composer dynamic with --order listed where that applies"
            );
        }

        _mostRows = mostRows;
        _offers = new(following);
        _moments = new(following);
        _stock = [.. _market.Supplies];
        _namesItems = _market.ItemsAndProducts.Length > 1;
        double prices = _market.Present.Sum(kind => (double)(_market.Season is null ? kind.Count : _moments.Count) * PricesPerTurn(kind));
        _skipsRepeats = prices > mostRows;
        if (prices > (_market.Season is null ? mostRows : MostPrices))
            throw NoSchedule($"it would have {Phrases.Figure(prices)} rows, past the limit of {Figures.Count(mostRows)}. {SellInstead}");
    }

    /// <summary>Why the market can have no schedule whatever its plan, or null.</summary>
    public static string? FindObstacle(CheckedMarket market)
    {
        if (market.Season is null && market.Items.Count != 1)
            return $"it has {Figures.Count(market.Items.Count, "item")}, and a listed order's schedule is for one. {SellInstead}";
        if (market.Items.Count == 1 || Array.Find(market.Present, kind => kind.ItemsUsed().Length > 1) is not { } choosy)
            return null;
        return $"the prices for {Phrases.Quote(choosy.Name)} depend on the stock of {Figures.Count(choosy.ItemsUsed().Length, "item")}. "
            + $"{SellInstead}, or export each item's bid price with --bid-prices";
    }

    /// <summary>Refuses what can be refused before the market is planned.</summary>
    public static void Require(CheckedMarket market)
    {
        if (FindObstacle(market) is { } obstacle)
            throw NoSchedule(obstacle);
    }

    /// <summary>Writes the file, and gives a sentence on it.</summary>
    public string Write(OutputFile file, Action<string> warn)
    {
        file.WriteCsv(WriteRows);
        if (_shortOfBudget is not null)
        {
            warn(
                $"{file.Name} has prices above the budget of {Phrases.Quote(_shortOfBudget.Name)}. A buyer who accepts such a price pays "
                    + "her budget, and receives the item with probability budget / price. The guarantee needs the shop to do the same."
            );
        }

        string written = $"Wrote the price for every {_moments.Header} and stock to {file.Name} ({Figures.Count(_rows, "row")}).";
        if (_market.Season is not null)
            written += " A price holds until the next time in the file.";
        if (_skipsRepeats)
            written += " To keep it short, a row also stands for larger stocks, up to the next units_left that is listed.";
        return $"{written} An empty price means no offer.";
    }

    private static InputException NoSchedule(string reason) =>
        new($"--output writes a price schedule, and this market has none: {reason}.");

    private static double? OnePrice(BuyerKind kind, Terms terms, int local)
    {
        double? found = null;
        bool isPlain = terms.Menu.Count == 0 && terms.Note is null;
        for (int at = 0; at < terms.Prices.Count; at++)
        {
            isPlain &= terms.Prices[at].Probability == 1;
            if (terms.Prices[at].Item == local)
                found = terms.Prices[at].Price;
        }

        return isPlain
            ? found
            : throw NoSchedule($"{Phrases.Quote(kind.Name)} is offered a menu or a lottery, not one price. {SellInstead}");
    }

    private long PricesPerTurn(BuyerKind kind)
    {
        int item = kind.Uses(0)[0].Item;
        return (long)kind.Items.Length * (_market.Supplies[item] - LowestStock(item) + 1);
    }

    /// <summary>With more units than the buyers can take, the stock cannot fall all the way.</summary>
    private int LowestStock(int item) =>
        (int)Math.Max(1, _market.Supplies[item] - ((_market.Interested[item] - 1) * Math.Max(1, _market.GreatestDemands[item])));

    private void WriteRows(CsvWriter csv)
    {
        string[] columns = [_moments.Header, "buyer", "units_left", "price"];
        csv.Header(_namesItems ? [.. columns, "item"] : columns);
        foreach (Turn turn in _moments.EachBuyer)
        {
            for (int local = 0; local < turn.Kind.Items.Length; local++)
                WriteStocks(csv, turn, local);
        }
    }

    private void WriteStocks(CsvWriter csv, Turn turn, int local)
    {
        int item = turn.Kind.Uses(local)[0].Item;
        int supply = _market.Supplies[item];
        int lowest = LowestStock(item);
        double? above = null;
        for (int left = supply; left >= lowest; left--)
        {
            _stock[item] = left;
            double? price = OnePrice(turn.Kind, _offers.At(turn, _stock), local);
            if (left < supply && (!_skipsRepeats || price != above))
                WriteRow(csv, turn, local, left + 1, above);
            if (left == lowest)
                WriteRow(csv, turn, local, left, price);
            above = price;
        }

        _stock[item] = supply;
    }

    private void WriteRow(CsvWriter csv, Turn turn, int local, int left, double? price)
    {
        if (++_rows > _mostRows)
            throw NoSchedule($"its different prices pass the limit of {Figures.Count(_mostRows)} rows. Set a coarser price-step");
        if (price > turn.Kind.Budget)
            _shortOfBudget ??= turn.Kind;
        _moments.Write(csv, turn).Text(turn.Kind.Name).Number(left).Number(price);
        if (_namesItems)
            csv.Text(turn.Kind.ItemName(local));
        csv.EndRow();
    }
}
