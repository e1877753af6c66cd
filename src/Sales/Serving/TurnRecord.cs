namespace ExAnte.Sales.Serving;

/// <summary>How one bid moved a sale on. That is enough to rebuild the sale without drawing anything again.</summary>
/// <param name="Absences">The turns that passed with no bid since the bid before, in order, as runs of one group.</param>
/// <param name="Taken">The units that left each bin.</param>
internal sealed record TurnRecord(IReadOnlyList<(int Group, int Turns)> Absences, IReadOnlyList<(int Item, int Bin, int Units)> Taken);
