namespace ExAnte.Host.Output.Plans;

internal static class Spread
{
    /// <summary>Up to so many evenly spaced whole numbers from 0 to below the count, with both ends.</summary>
    public static IEnumerable<int> Over(long count, int most) =>
        count <= most
            ? Enumerable.Range(0, (int)count)
            : Enumerable.Range(0, most).Select(step => (int)Math.Round((count - 1.0) * step / Math.Max(1, most - 1)));
}
