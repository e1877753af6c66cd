namespace ExAnte;

/// <summary>
/// Knows how often she buys at posted prices, so that the dynamic composer's guarantee needs no <see cref="IBuyer.Alpha"/>.
/// </summary>
/// <remarks>
/// It makes four promises. Whatever her bid, she pays an item's price for each unit that she receives, on average over the coins. She
/// takes no item that is worth less to her than its price. Withdrawing an item never makes her receive another one less often. Her
/// benchmark bounds what any posted prices earn.
/// </remarks>
public interface ISaleChances : IPriceTaker
{
    /// <summary>Writes, for each item, a number that her chance of receiving it at these prices is sure to reach.</summary>
    /// <remarks>
    /// An infinite price means that the item is not offered. The guarantee rests on these numbers, so an estimate will not do. It is
    /// called while selling: keep it quick.
    /// </remarks>
    void LeastSaleChances(ReadOnlySpan<double> prices, Span<double> chances);
}
