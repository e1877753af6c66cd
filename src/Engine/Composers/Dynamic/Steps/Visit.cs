namespace ExAnte.Engine.Composers.Dynamic.Steps;

/// <summary>The steps of one stretch, as one block's table sees them.</summary>
/// <param name="Block">The block.</param>
/// <param name="Visitors">The kinds of that stretch whose gains go into its table.</param>
/// <param name="FirstRow">The table's row before the first step.</param>
/// <param name="Steps">The number of steps.</param>
internal sealed record Visit(StockBlock Block, Visitor[] Visitors, int FirstRow, int Steps);
