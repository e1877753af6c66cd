using ExAnte.Files.Input;

namespace ExAnte.Files.Tables;

/// <summary>Wanted columns that a table lacks, each with its message, so that the caller can point at where it was asked for.</summary>
internal sealed class MissingColumnsException(IReadOnlyDictionary<ColumnName, string> messages)
    : InputException(string.Join('\n', messages.Values))
{
    public IReadOnlyDictionary<ColumnName, string> Messages => messages;
}
