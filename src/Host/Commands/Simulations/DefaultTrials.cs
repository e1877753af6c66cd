namespace ExAnte.Host.Commands.Simulations;

/// <summary>How many sales to play when the user does not say.</summary>
internal static class DefaultTrials
{
    public const int Usual = 10_000;

    private const int Least = 30;
    private const long MostVisits = 200_000_000;

    /// <summary>Fewer for a huge market, whose sales take long and differ little from one another.</summary>
    public static int For(double buyers) => (int)Math.Clamp(MostVisits / Math.Max(1, buyers), Least, Usual);
}
