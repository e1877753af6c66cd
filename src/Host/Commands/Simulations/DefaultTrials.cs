using ExAnte.Engine.Common;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Commands.Simulations;

/// <summary>How many sales to play when the user does not say.</summary>
internal static class DefaultTrials
{
    public const int Usual = 10_000;

    private const int Least = 30;
    private const long MostVisits = 200_000_000;

    /// <summary>Fewer for a huge market, whose sales take long and differ little from one another.</summary>
    public static int For(double visits) => (int)Math.Clamp(MostVisits / Math.Max(1, visits), Least, Usual);

    /// <summary>The number asked for, or else the default, with a note where that is less than usual.</summary>
    public static int Choose(long? asked, double visits)
    {
        int trials = (int)(asked ?? For(visits));
        if (asked is null && trials < Usual)
        {
            string played = $"{Figures.Count(trials)} sales are played, not {Figures.Count(Usual)}";
            Messages.Note($"The market is huge, so {played}. Pass --trials for more.");
        }

        return trials;
    }
}
