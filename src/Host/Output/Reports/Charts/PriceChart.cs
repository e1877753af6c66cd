using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Selling;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Reports.Html;
using OxyPlot;
using OxyPlot.Axes;

namespace ExAnte.Host.Output.Reports.Charts;

/// <summary>The price of one item or product for one kind of buyer, as the sale goes on and the stock of an item falls.</summary>
internal sealed class PriceChart(SequentialPlan plan, BuyerItem interest, Item item)
{
    private const int MostPoints = 60;

    private readonly ShownOffers _offers = new(plan);
    private readonly int _count = interest.Kind.Count;
    private readonly string _whom = Phrases.OneLine(interest.Kind.Name);

    /// <summary>Null where she is not quoted a price at two or more points.</summary>
    public Markup? Draw()
    {
        if (plan.Market.Season is { } season)
            return OverTime(season);
        return item.Supply > 1 ? OverStock() : OverTurns();
    }

    private Markup? OverTime(Season season)
    {
        double[] times = TimeAxis.Times(season, SeasonTimes.Window(season, interest.Kind.Group.Arrivals!), MostPoints);
        int least = Array.Find(interest.Named.Uses, use => use.Item == item.Index).Units;
        (string, DataPoint[]) Line(int left) =>
            ($"{Chart.Short(left)} left", Array.ConvertAll(times, time => At(time, Moment.At(time), left)));
        return Figure(new(LineChart.Three(Spread.StockLevels(item.Supply, least)).Select(Line)), TimeAxis.Of(plan.Market), "");
    }

    private Markup? OverStock()
    {
        (string Name, int Copy)[] turns = [(_count > 1 ? "first" : "", 0), ("last", _count - 1), ("middle", _count / 2)];
        DataPoint[] Trace(int copy) => [.. Spread.Over(item.Supply, MostPoints).Select(at => At(at + 1, Moment.OfTurn(copy), at + 1))];
        LineChart chart = new(turns.Take(_count).Select(turn => (turn.Name, Trace(turn.Copy))));
        return Figure(chart, Chart.Scale("Units left", 1, item.Supply, whole: true), _count > 1 ? ", by her turn in the group" : "");
    }

    private Markup? OverTurns()
    {
        DataPoint[] points = [.. Spread.Over(_count, MostPoints).Select(copy => At(copy + 1, Moment.OfTurn(copy), left: 1))];
        return Figure(new([("", points)]), Chart.Scale("Her turn in the group", 1, _count, whole: true), "");
    }

    /// <summary>Where a coin picks the price, the likelier one.</summary>
    private DataPoint At(double x, Moment moment, int left)
    {
        Terms terms = _offers.WithUnitsLeft(new Turn(interest.Kind, moment), item.Index, left);
        var quotes = terms.Prices.Where(quote => quote.Item == interest.Local).ToArray();
        return quotes.Length == 0 ? DataPoint.Undefined : new DataPoint(x, quotes.MaxBy(quote => quote.Probability).Price);
    }

    private Markup? Figure(LineChart chart, Axis x, string detail)
    {
        if (chart.IsEmpty)
            return null;
        var (name, rule) = (interest.Named.Name, interest.Named.PriceRule);
        string stock = interest.Named.IsProduct ? $", by the stock of {Phrases.OneLine(item.Name)}" : "";
        string description =
            $"The price of {name} for {_whom} lies between {Figures.Price(chart.Least, rule)} and {Figures.Price(chart.Most, rule)}.";
        return Blocks.Figure(name, $"For {_whom}{detail}{stock}", chart.Draw(x, "Price", description));
    }
}
