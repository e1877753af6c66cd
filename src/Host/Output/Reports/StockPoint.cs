namespace ExAnte.Host.Output.Reports;

/// <summary>An item's stock after so many buyers: its mean, and the range that holds eight sales in ten.</summary>
internal readonly record struct StockPoint(long Served, double Mean, int Low, int High);
