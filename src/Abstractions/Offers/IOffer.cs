namespace ExAnte;

/// <summary>What one buyer faces.</summary>
public interface IOffer
{
    /// <summary>Records what a bid, her claimed value for each item, receives and pays.</summary>
    /// <remarks>
    /// On average over the coins, her true values must do as well for her as any other bid, and as staying away. Allocate nothing.
    /// </remarks>
    void Answer(ReadOnlySpan<double> bid, RandomSource random, Purchase purchase);

    /// <summary>The prices or menu, as the record of a sale shows them.</summary>
    Terms Describe();
}
