namespace ExAnte.Files.Input;

/// <summary>The largest input that is read. The manual lists the same figures.</summary>
internal static class Limits
{
    public const int Megabyte = 1 << 20;

    public const int MarketBytes = 16 * Megabyte;
    public const int Nesting = 32;
    public const int Nodes = 1_000_000;
    public const int Buyers = 10_000_000;
    public const int Items = 10_000;
    public const int Units = 1_000_000_000;
    public const int Types = 10_000;

    /// <summary>Far above any price, and low enough that squared sums over all buyers and trials stay finite.</summary>
    public const double Money = 1e18;

    /// <summary>The range of a family's shape. Far beyond it the special functions take too long or lose their accuracy.</summary>
    public const double LeastShape = 1e-3,
        GreatestShape = 1e5;

    public const int TableBytes = 256 * Megabyte;
    public const int TableRows = 12_000_000;
    public const int TableCells = 50_000_000;
    public const int TableColumns = 50_000;
    public const int UnzippedBytes = 256 * Megabyte;

    /// <summary>The most characters in one row of a table or one line of live bids.</summary>
    public const int LineLength = 1_000_000;
}
