namespace ExAnte.Files.Tables;

/// <summary>What the user has settled about a file, which applies before any table is looked for in it.</summary>
internal sealed record ReadingOptions
{
    /// <summary>Null to work it out from the bytes.</summary>
    public string? Encoding { get; init; }

    /// <summary>Rows to leave out, by the numbers that messages give them.</summary>
    public IReadOnlySet<int> SkipRows { get; init; } = new HashSet<int>();
}
