namespace ExAnte.Engine.Markets.Buyers;

/// <summary>The two things that selling asks of a benchmark.</summary>
internal interface IResponder
{
    /// <summary>The price of an item that is out of stock. It is finite, so that a model's price times zero is zero.</summary>
    public const double Prohibitive = 1e150;

    /// <summary>Writes the caps that are best at the prices, and returns the benchmark there.</summary>
    double BestResponse(ReadOnlySpan<double> prices, Span<double> caps);

    /// <summary>The mechanism for a best response, or for the planned caps with some items left out.</summary>
    IMechanism Mechanism(ReadOnlySpan<double> caps);
}
