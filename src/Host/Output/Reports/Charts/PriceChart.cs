using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Reports.Html;
using OxyPlot;

namespace ExAnte.Host.Output.Reports.Charts;

/// <summary>
/// The dynamic composer's price of one item for one group, against the units left. With a single unit it is drawn against her turn.
/// </summary>
internal sealed class PriceChart(SequentialPlan plan, BuyerItem interest)
{
    private const int MostPoints = 50,
        MostDotted = 16;

    private readonly int _supply = plan.Market.Supplies[interest.Item],
        _count = interest.Kind.Count;

    /// <summary>Null where she is not quoted a price at two or more points.</summary>
    public Markup? Draw()
    {
        (string Name, int Copy, OxyColor Colour, LineStyle Style)[] turns =
        [
            ("first", 0, ChartColours.Blue, LineStyle.Solid),
            ("last", _count - 1, ChartColours.Soft, LineStyle.Dot),
            ("middle", _count / 2, ChartColours.Orange, LineStyle.Dash),
        ];
        var lines = turns
            .Take(_supply == 1 ? 1 : _count)
            .Select(turn => (turn.Name, turn.Colour, turn.Style, Points: Trace(turn.Copy)))
            .Where(line => line.Points.Any(point => point.IsDefined()))
            .ToArray();
        double[] prices = [.. lines.SelectMany(line => line.Points).Where(point => point.IsDefined()).Select(point => point.Y)];
        if (prices.Length < 2)
            return null;

        Chart chart = new(
            _supply > 1 ? Chart.Scale("Units left", 1, _supply, whole: true) : Chart.Scale("Her turn in the group", 1, _count, whole: true),
            Chart.Scale("Price", 0, 1.08 * prices.Max()),
            right: 48
        );
        foreach (var (_, colour, style, points) in lines)
        {
            chart.Line(points, colour, style: style);
            if (points.Count(point => point.IsDefined()) <= MostDotted)
                chart.Dots(points, colour, 2.5);
        }

        if (_supply > 1 && _count > 1)
            chart.LabelEnds(lines.Select(line => (line.Name, line.Points.Last(point => point.IsDefined()).Y, line.Colour)));
        string whom = Phrases.OneLine(interest.Kind.Name);
        return Blocks.Figure(
            interest.ItemName,
            _supply > 1 && _count > 1 ? $"For {whom}, by her turn in the group" : $"For {whom}",
            chart.ToSvg(
                $"The price of {interest.ItemName} for {whom} lies between {Figures.Money(prices.Min())} and {Figures.Money(prices.Max())}."
            )
        );
    }

    private DataPoint[] Trace(int copy)
    {
        ShownOffers offers = new(plan);
        int[] stock = offers.TypicalStock(interest.Kind, copy).ToArray();
        return
        [
            .. Spread
                .Over(_supply > 1 ? _supply : _count, MostPoints)
                .Select(step => step + 1)
                .Select(at =>
                {
                    stock[interest.Item] = _supply > 1 ? at : 1;
                    var quotes = offers
                        .At(interest.Kind, _supply > 1 ? copy : at - 1, stock)
                        .Prices.Where(quote => quote.Item == interest.Local)
                        .ToArray();
                    return quotes.Length == 0 ? DataPoint.Undefined : new DataPoint(at, quotes.MaxBy(quote => quote.Probability).Price);
                }),
        ];
    }
}
