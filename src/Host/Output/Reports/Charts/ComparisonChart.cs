using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Baselines;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Plans;
using OxyPlot;
using OxyPlot.Axes;

namespace ExAnte.Host.Output.Reports.Charts;

/// <summary>A bar for each way of selling, against the bound.</summary>
internal static class ComparisonChart
{
    /// <summary>The bound must be above zero.</summary>
    public static Markup Draw(Comparison comparison)
    {
        IReadOnlyList<ComparisonRow> rows = comparison.Rows;
        double bound = comparison.Plan.Bound,
            most = Math.Max(bound, rows.Max(row => row.Tally.Mean)),
            half = Math.Min(0.3, 0.07 * rows.Count);
        Axis names = Chart.Scale(null, -rows.Count + 0.5, 0.5);
        (names.MajorStep, names.MinorStep, names.LabelFormatter) = (1, 1, place => rows[(int)Math.Round(-place)].Name);
        double? ceiling = comparison.Plan.Ceiling?.Value;
        double raised = ceiling is null ? 0 : Chart.LineHeight;
        Chart chart = new(Chart.Scale($"Mean {comparison.Plan.Market.Measure()}", 0, most), names, top: 22 + raised, right: 48);
        (names.MajorGridlineStyle, names.TextColor) = (LineStyle.None, ChartColours.Dark);
        foreach (var (place, row) in rows.Index())
        {
            OxyColor colour =
                row == comparison.PlanRow ? ChartColours.Blue
                : row.IsBaseline ? ChartColours.Grey
                : ChartColours.PaleBlue;
            chart.Box(0, Math.Max(0, row.Tally.Mean), -place - half, -place + half, colour);
            if (row.Guarantee is { } floor)
                chart.Line([new(floor, -place - (1.3 * half)), new(floor, -place + (1.3 * half))], ChartColours.Dark);
            chart.Label(Share(row.Tally.Mean / bound), new(most, -place), ChartColours.Dark, shift: 7);
        }

        if (ceiling is { } limit)
            Limit(chart, "ceiling", limit, ChartColours.Soft, raised: 0);
        Limit(chart, "bound", bound, ChartColours.Orange, raised);
        return chart.ToSvg("Bars of each way of selling against the bound. The table below has the figures.");
    }

    // The margin has no room for the many digits of a share near the whole.
    private static string Share(double share) => Figures.Percent(share > 0.999 ? Math.Round(share, 4) : share);

    private static void Limit(Chart chart, string name, double limit, OxyColor colour, double raised)
    {
        chart.Line([new(limit, chart.Y.Minimum), new(limit, chart.Y.Maximum)], colour, 1.5, LineStyle.Dash);
        chart.Label($"{name} {Figures.MoneyUp(limit)}", new(limit, chart.Y.Maximum), colour, shift: -0.1, drop: -10 - raised);
    }
}
