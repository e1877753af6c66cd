namespace ExAnte;

/// <summary>What the seller maximises.</summary>
public enum Objective
{
    /// <summary>The buyers' payments.</summary>
    Revenue,

    /// <summary>The buyers' values for what they receive.</summary>
    Welfare,
}
