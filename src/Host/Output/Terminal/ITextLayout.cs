namespace ExAnte.Host.Output.Terminal;

/// <summary>Breaks blocks of text, already made safe, into lines.</summary>
internal interface ITextLayout
{
    IEnumerable<string> Paragraph(string text, bool bold);

    IEnumerable<string> Table(IReadOnlyList<Column> columns, IReadOnlyList<string[]> rows);
}
