namespace ExAnte;

/// <summary>Collects a linear program to maximise, in the market's own money. The engine scales it for the solver.</summary>
/// <remarks>The engine implements this; later versions may add members.</remarks>
public interface IProgramBuilder
{
    /// <summary>Adds a variable from 0 to a finite upper limit, and returns its number. Numbers count up from 0.</summary>
    int AddVariable(double upper, double objective);

    /// <summary>
    /// Requires a weighted sum of variables to be at most a limit. The limit is at least zero, so selling nothing is feasible.
    /// </summary>
    void AddRow(ReadOnlySpan<int> variables, ReadOnlySpan<double> coefficients, double atMost);

    /// <summary>
    /// States that with this probability, such as that of one type, she receives the variable's value in units of the item on average.
    /// </summary>
    void AddSale(int item, int variable, double probability);
}
