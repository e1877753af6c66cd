using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Plans;

namespace ExAnte.Host.Output.Reports.Charts;

/// <summary>How often a single sale ends with each result.</summary>
internal static class OutcomeChart
{
    private const int MostBins = 28;

    /// <summary>Draws the outcomes from least to most, which differ. They are sorted.</summary>
    public static Markup Draw(double[] outcomes, double least, double most, double mean, CheckedMarket market)
    {
        double[] shown = Array.FindAll(outcomes, outcome => outcome >= least && outcome <= most);
        int bins = Math.Clamp((int)Math.Sqrt(outcomes.Length), 5, MostBins);
        double width = (most - least) / bins;

        // Where few results are possible, each gets its own bar, as bins would hide where they lie.
        var exact = shown.CountBy(outcome => least + (Math.Round((outcome - least) / width, 3) * width)).Take(MostBins + 1).ToArray();
        bool isExact = exact.Length <= MostBins && shown.Length > 4 * exact.Length;
        var bars = isExact
            ? exact
            : [.. shown.CountBy(outcome => least + ((Math.Min(bins - 1, Math.Floor((outcome - least) / width)) + 0.5) * width))];
        double half = isExact ? 0.3 * width : 0.45 * width,
            top = 1.05 * bars.Max(bar => bar.Value) / outcomes.Length;
        double left = Math.Min(least, mean) - (0.4 * width),
            right = Math.Max(most, mean) + (0.4 * width);

        Chart chart = new(
            Chart.Scale($"{market.MeasureTitle()} of one {market.Occasion()}", left, right),
            Chart.Scale(null, 0, top),
            top: 22
        );
        chart.Y.LabelFormatter = Figures.Percent;
        foreach (var (middle, count) in bars)
            chart.Box(middle - half, middle + half, 0, (double)count / outcomes.Length, ChartColours.PaleBlue);
        chart.Line([new(mean, 0), new(mean, top)], ChartColours.Blue);
        double place = (mean - left) / (right - left);
        chart.Label(
            $"mean {Figures.Money(mean)}",
            new(mean, top),
            ChartColours.Blue,
            shift: place < 0.25 ? 0.1
                : place > 0.75 ? -0.1
                : 0,
            drop: -10
        );
        string range = $"from {Figures.Money(least)} to {Figures.Money(most)}";
        return chart.ToSvg($"A histogram of the {market.Measure()} of one {market.Occasion()}, {range}.");
    }
}
