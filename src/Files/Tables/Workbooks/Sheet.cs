namespace ExAnte.Files.Tables.Workbooks;

internal sealed record Sheet(string Name, bool IsVisible, Grid Grid)
{
    /// <summary>Whether it spans more cells than the limit, so that its grid was left empty.</summary>
    public bool IsTooLarge { get; init; }

    /// <summary>Whether the workbook has formulas with results, and itself asks for them to be worked out again.</summary>
    public bool MayBeStale { get; init; }
}
