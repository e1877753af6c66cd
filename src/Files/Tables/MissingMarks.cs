namespace ExAnte.Files.Tables;

/// <summary>The texts that the key 'missing' lists. They match cells as the texts under 'where' do.</summary>
internal sealed class MissingMarks(IReadOnlyList<string> marks)
{
    private readonly HashSet<string> _keys = [.. marks.Select(RowFilter.KeyOf)];

    public bool Contains(ReadOnlySpan<char> cell) => _keys.Count > 0 && _keys.Contains(RowFilter.KeyOf(cell.ToString()));
}
