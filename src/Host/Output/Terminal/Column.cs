namespace ExAnte.Host.Output.Terminal;

/// <summary>A table's column. A string converts to a column of text.</summary>
internal sealed record Column(string Header, bool IsNumber = false)
{
    public static implicit operator Column(string header) => new(header);

    /// <summary>A column that is aligned right and never broken across lines.</summary>
    public static Column Number(string header) => new(header, IsNumber: true);
}
