namespace ExAnte.Engine.Markets.Priors;

/// <summary>What each price achieves, and how much the prices between two of them could achieve at most.</summary>
internal interface IPricePoints
{
    /// <summary>The prices that every grid must hold. The least of them is the lowest price worth posting.</summary>
    IEnumerable<double> Landmarks { get; }

    PricePoint At(double price);

    /// <summary>The share by which the prices strictly between two neighbours on the grid can beat the curve.</summary>
    double ExcessBetween(PricePoint cheap, PricePoint dear, PriceCurve curve);

    /// <summary>A ceiling on the value of every price above this one.</summary>
    double TailValue(double price);
}
