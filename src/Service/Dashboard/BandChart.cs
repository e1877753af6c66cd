using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Files.Writing;

namespace ExAnte.Service.Dashboard;

/// <summary>Draws an item's band and mean, with a dot for the stock now.</summary>
internal sealed class BandChart(ItemStanding item, string firstLabel, string lastLabel)
{
    // The plot within a picture of 320 by 170.
    private const double LeftEdge = 44,
        RightEdge = 312,
        TopEdge = 10,
        BottomEdge = 150;

    private readonly double _end = Math.Max(double.Epsilon, item.Band.Course[^1].Position);
    private readonly int _most = Math.Max(1, item.Stock.Supply ?? 0);

    public Markup Draw()
    {
        IReadOnlyList<StockPoint> course = item.Band.Course;
        string outline = $"{Points(course, point => point.High)} {Points(course.Reverse(), point => point.Low)}";
        string now = X(item.Position);
        string standing =
            $"{Figures.Count(item.Left)} left, {Figures.Count(item.Stock.Held)} held, {Figures.Count(item.Stock.Sold)} sold. "
            + $"The band is {Figures.Count(item.Expected.Low)} to {Figures.Count(item.Expected.High)}.";
        return Markup.Of(
            $"""
            <figure><figcaption><b>{item.Stock.Name}</b><span>{standing}</span></figcaption>
            <svg viewBox="0 0 320 170" role="img" aria-label="{item.Stock.Name}: {standing}">
            <polygon class="band" points="{outline}"/>
            <polyline class="mean" points="{Points(course, point => point.Mean)}"/>
            <polyline class="axis" points="{X(0)},{Y(_most)} {X(0)},{Y(0)} {X(_end)},{Y(0)}"/>
            <line class="now" x1="{now}" x2="{now}" y1="{Y(_most)}" y2="{Y(0)}"/>
            <circle class="{(item.IsOutside ? "outside" : "inside")}" cx="{now}" cy="{Y(item.Left)}" r="5"/>
            <text x="38" y="14" text-anchor="end">{Figures.Count(_most)}</text><text x="38" y="153" text-anchor="end">0</text>
            <text x="{X(0)}" y="166">{firstLabel}</text><text x="{X(_end)}" y="166" text-anchor="end">{lastLabel}</text>
            </svg></figure>
            """
        );
    }

    private static string Between(double from, double to, double share) =>
        double.Lerp(from, to, Math.Clamp(share, 0, 1)).ToString("0.#", CultureInfo.InvariantCulture);

    private string X(double position) => Between(LeftEdge, RightEdge, position / _end);

    private string Y(double units) => Between(BottomEdge, TopEdge, units / _most);

    private string Points(IEnumerable<StockPoint> course, Func<StockPoint, double> units) =>
        string.Join(' ', course.Select(point => $"{X(point.Position)},{Y(units(point))}"));
}
