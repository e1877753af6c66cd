namespace ExAnte.Files.Tables;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>
/// What separates the cells of a text table. The values are the characters; a table of one column has one that text never holds.
/// </summary>
internal enum Delimiter
{
    Tab = '\t',
    None = '\u001F',
    Space = ' ',
    Comma = ',',
    Semicolon = ';',
    Pipe = '|',
}

/// <summary>What the user has settled about a table. Whatever is null is worked out from the file.</summary>
internal sealed record TableOptions
{
    public const int NoHeader = 0;

    public ReadingOptions Reading { get; init; } = new();

    public string? Sheet { get; init; }

    public DecimalMark? Decimal { get; init; }

    public Delimiter? Delimiter { get; init; }

    /// <summary>The header's row in the file, or <see cref="NoHeader"/>.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>Cells that count as blank, in any letter case.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Whether the options come from the command line, so that messages name flags and not keys.</summary>
    public bool AreFlags { get; init; }

    public string AdviseOnSkipping(int line) => AreFlags ? "" : RowNumbers.AdviseOnSkipping(line);

    public string Spell(string option, string value) => AreFlags ? $"--{option} {value}" : $"'{option}: {value}'";
}
