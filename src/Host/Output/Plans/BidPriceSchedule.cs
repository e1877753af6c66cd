using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Selling;
using ExAnte.Files.Input;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Plans;

/// <summary>Every item's bid price for every moment and stock, as a table. A large supply is given by evenly spread stocks.</summary>
internal sealed class BidPriceSchedule
{
    private const int MostStocks = 200;

    private readonly SequentialPlan _plan;
    private readonly ScheduleMoments _moments;
    private readonly long _rows;

    /// <summary>Refuses a plan that has no bid prices, or too many.</summary>
    public BidPriceSchedule(Plan plan)
    {
        _plan = plan is SequentialPlan { OffersFollowStock: true } following
            ? following
            : throw Refusal($"the {plan.Composer.Name} composer keeps none. Use --composer dynamic where that applies");
        _moments = new(_plan);
        _rows =
            plan.Market.Present.Length == 0 ? 0 : _moments.Count * plan.Market.Supplies.Sum(supply => (long)Math.Min(supply, MostStocks));
        if (_rows > PriceSchedule.MostRows)
            throw Refusal($"they would take {Figures.Count(_rows)} rows, past the limit of {Figures.Count(PriceSchedule.MostRows)}");
    }

    /// <summary>Writes the file, and gives a sentence on it.</summary>
    public string Write(OutputFile file)
    {
        file.WriteCsv(WriteRows);
        string written = $"Wrote each item's bid prices to {file.Name} ({Figures.Count(_rows, "row")}).";
        written += BidPrices.OtherItems(_plan.Market);
        bool isThinned = _plan.Market.Supplies.Any(supply => supply > MostStocks);
        return isThinned ? $"{written} An item with more than {MostStocks} units has {MostStocks} evenly spread stocks." : written;
    }

    private static InputException Refusal(string reason) => new($"--bid-prices cannot write this plan's bid prices: {reason}.");

    private void WriteRows(CsvWriter csv)
    {
        ShownBidPrices bidPrices = new(_plan);
        csv.Header(_moments.Header, "item", "units_left", "bid_price");
        foreach (Turn turn in _moments.Each)
        {
            foreach (Item item in _plan.Market.Items)
            {
                foreach (int left in Spread.Over(item.Supply, MostStocks).Select(sold => item.Supply - sold))
                    _moments.Write(csv, turn).Text(item.Name).Number(left).Number(bidPrices.At(turn, item.Index, left)).EndRow();
            }
        }
    }
}
