namespace ExAnte;

/// <summary>Wants several units of an item, each worth the same.</summary>
/// <remarks>
/// In each case stated by <see cref="IProgramBuilder.AddSale"/>, her mechanism must give the variable's value rounded up or down.
/// </remarks>
public interface IInterchangeableUnits : ILinearBuyer
{
    /// <summary>The most units of the item that she takes.</summary>
    int Demand(int item);
}
