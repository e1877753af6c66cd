namespace ExAnte.Engine.Evaluation.Simulation;

/// <summary>An item's stock after so many buyers, or at a season's time: its mean, and the range that holds eight sales in ten.</summary>
internal readonly record struct StockPoint(double Position, double Mean, int Low, int High);
