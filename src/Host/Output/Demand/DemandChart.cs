using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Priors.Samples;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Reports.Charts;
using OxyPlot;

namespace ExAnte.Host.Output.Demand;

/// <summary>The share of a sample who would pay each price, with its confidence band and the prices chosen.</summary>
internal sealed class DemandChart
{
    /// <summary>The risk of each edge of the band where the market states no confidence.</summary>
    public const double UsualRisk = 0.05;

    private const int Columns = 240,
        MostDots = 40,
        MostLines = 6;

    // Without this cut a long tail would squeeze the curve against the axis.
    private const double ShareLeftOff = 0.005;

    private readonly DataSample _sample;
    private readonly ObservedDemand _demand;
    private readonly double[] _chosen;
    private readonly double _right;

    /// <summary>Takes the chosen prices in increasing order.</summary>
    public DemandChart(DataSample sample, double[] chosen)
    {
        (_sample, _demand, _chosen) = (sample, sample.Demand!, chosen);
        int lastCommon = Math.Max(0, Array.FindLastIndex(_demand.Shares, share => share >= ShareLeftOff));
        double widest = Math.Max(_demand is PriceAnswers ? _demand.Prices[^1] : _demand.Prices[lastCommon], chosen.LastOrDefault());
        _right = widest > 0 ? 1.04 * widest : 1;
    }

    /// <summary>Whether some values lie beyond the right edge.</summary>
    public bool IsCut => _demand.Prices[^1] > _right;

    public Markup Draw()
    {
        double risk = _sample.Risk ?? UsualRisk;
        double[] lower = _demand.LowerLimits(risk),
            upper = _demand.UpperLimits(risk);
        Chart chart = new(Chart.Scale("Price", 0, _right), Chart.Scale("Share who would pay", 0, 1), top: 22, right: 22);
        chart.Y.LabelFormatter = Figures.Percent;
        chart.Area([.. Ceiling(upper), .. Enumerable.Reverse(Steps(lower))], ChartColours.Wash);
        if (_sample.Risk is not null)
            chart.Line(Steps(lower), ChartColours.Blue);
        chart.Line(Steps(_demand.Shares), ChartColours.Dark, 1.2);
        if (_demand is PriceAnswers { Prices.Length: <= MostDots } test)
            chart.Dots(test.Prices.Select((price, at) => new DataPoint(price, test.Sales[at] / test.Offers[at])), ChartColours.Dark, 2.5);
        MarkChosen(chart);
        return chart.ToSvg(Description());
    }

    private void MarkChosen(Chart chart)
    {
        if (_chosen.Length == 0)
            return;
        foreach (double price in _chosen.Length <= MostLines ? _chosen : [_chosen[0], _chosen[^1]])
        {
            chart.Line([new(price, 0), new(price, 1)], ChartColours.Orange, 1.5, LineStyle.Dash);
            chart.Dots([new(price, _sample.Planned!.Survival(price))], ChartColours.Orange, 4);
        }

        double middle = (_chosen[0] + _chosen[^1]) / 2;
        bool isOnTheLeft = middle < _right / 2;
        chart.Label(ChosenText(), new(isOnTheLeft ? _chosen[0] : _chosen[^1], 1), ChartColours.Orange, isOnTheLeft ? 0.1 : -0.1, drop: -10);
    }

    private string ChosenText() =>
        _chosen.Length == 1 ? $"price {Figures.Money(_chosen[0])}" : $"prices {Figures.Money(_chosen[0])} to {Figures.Money(_chosen[^1])}";

    private string Description()
    {
        string curve = $"Demand in {_sample.Source}";
        if (_chosen.Length == 0)
            return $"{curve}. The plan posts no price for it.";
        double share = ShareAt(_demand.Shares, _chosen[0]);
        return $"{curve}, with the chosen {ChosenText()}. In the sample {Figures.Percent(share)} would pay {Figures.Money(_chosen[0])}.";
    }

    private double ShareAt(double[] shares, double price) => _demand.IndexOf(price) < shares.Length ? shares[_demand.IndexOf(price)] : 0;

    /// <summary>Each share holds from the price before up to its own. Past the last price nobody is counted on.</summary>
    private List<DataPoint> Steps(double[] shares) => Staircase([.. shares, 0]);

    /// <summary>An upper limit holds from its own price on, as those who were not asked between two prices might have paid.</summary>
    private List<DataPoint> Ceiling(double[] upper) =>
        _demand is PriceAnswers ? Staircase([1, .. upper]) : Staircase([.. upper, upper[^1] - _demand.Shares[^1]]);

    /// <summary>Takes a height for the stretch up to each price, and one for beyond. Steps too narrow to see are joined.</summary>
    private List<DataPoint> Staircase(double[] heights)
    {
        List<DataPoint> points = [new(0, heights[0])];
        int at = 0;
        for (; at < _demand.Prices.Length && _demand.Prices[at] < _right; at++)
        {
            double price = _demand.Prices[at];
            if (points.Count > 1 && price - points[^1].X < _right / Columns)
                points[^1] = new(points[^1].X, heights[at + 1]);
            else
                points.AddRange([new(price, heights[at]), new(price, heights[at + 1])]);
        }

        points.Add(new(_right, heights[at]));
        return points;
    }
}
