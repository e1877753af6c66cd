namespace ExAnte.Engine.Relaxation.LinearPrograms;

/// <summary>A linear program as it was stated. It only grows.</summary>
internal sealed class ProgramData
{
    public List<double> Uppers { get; } = [];

    public List<double> Objective { get; } = [];

    public List<double> Limits { get; } = [];

    /// <summary>What each row's errors are measured against.</summary>
    public List<double> RowSizes { get; } = [];

    /// <summary>Terms of one variable in one row add up.</summary>
    public List<(int Row, int Variable, double Coefficient)> Terms { get; } = [];

    /// <summary>The most that any one variable can move the objective.</summary>
    public double ObjectiveSize => Uppers.Select((upper, variable) => Math.Abs(upper * Objective[variable])).DefaultIfEmpty().Max();
}
