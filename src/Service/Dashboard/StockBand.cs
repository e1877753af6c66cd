using ExAnte.Engine.Evaluation.Simulation;

namespace ExAnte.Service.Dashboard;

/// <summary>The range that holds an item's stock in eight simulated sales out of ten, at each point of the sale.</summary>
internal sealed class StockBand(StockPoint[] course)
{
    public IReadOnlyList<StockPoint> Course => course;

    /// <summary>Between two simulated points it is as wide as both together, so that no warning rests on a guess.</summary>
    public (int Low, int High) At(double position)
    {
        int before = Math.Max(0, Array.FindLastIndex(course, point => point.Position <= position));
        bool isBetween = course[before].Position < position && before + 1 < course.Length;
        return (course[isBetween ? before + 1 : before].Low, course[before].High);
    }
}
