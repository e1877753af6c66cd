namespace ExAnte.Engine.Composers;

/// <summary>Some of a rule's figures, ready to show. Cells may hold users' text.</summary>
/// <param name="Title">A few words.</param>
/// <param name="Headers">One for each column.</param>
/// <param name="NameColumns">How many of the first columns hold names. The others hold numbers.</param>
/// <param name="Rows">There may be very many.</param>
internal sealed record RuleTable(string Title, string[] Headers, int NameColumns, IEnumerable<string[]> Rows);
