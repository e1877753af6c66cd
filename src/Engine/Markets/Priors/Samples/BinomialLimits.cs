using MathNet.Numerics;

namespace ExAnte.Engine.Markets.Priors.Samples;

/// <summary>One-sided Clopper-Pearson limits on a chance, each of which is wrong with at most the given risk.</summary>
internal sealed class BinomialLimits(double risk)
{
    private const int Halvings = 60;

    // A test with many prices repeats the same few counts.
    private readonly Dictionary<(double Successes, double Trials), double> _known = [];

    public double Lower(double successes, double trials)
    {
        if (!_known.TryGetValue((successes, trials), out double limit))
            _known[(successes, trials)] = limit = Solve(successes, trials);
        return limit;
    }

    public double Upper(double successes, double trials) => 1 - Lower(trials - successes, trials);

    /// <summary>The chance at which so many successes or more are as likely as the risk. Bisection keeps to the safe side of it.</summary>
    private double Solve(double successes, double trials)
    {
        if (successes == 0)
            return 0;
        double low = 0,
            high = 1;
        for (int step = 0; step < Halvings; step++)
        {
            double middle = (low + high) / 2;
            if (SpecialFunctions.BetaRegularized(successes, trials - successes + 1, middle) <= risk)
                low = middle;
            else
                high = middle;
        }

        return low;
    }
}
