using System.Collections.Concurrent;
using MathNet.Numerics.RootFinding;

namespace ExAnte.Engine.Composers.Rationing.Magicians;

/// <summary>Values of gamma that are safe for every sequence of boxes whose probabilities sum to at most the number of wands.</summary>
internal static class TightGamma
{
    /// <summary>Up to this many wands the limit itself is computed.</summary>
    public const int MostExactWands = 1_000;

    private const double Margin = 1e-9;
    private const int PoissonTerms = 32;

    private static readonly ConcurrentDictionary<int, double> Known = new();

    public static double Paper(int wands) => 1 - (1 / Math.Sqrt(wands + 3.0));

    /// <summary>
    /// The largest safe gamma, from below. For many wands it is the root of the paper's inequality, which is a little lower.
    /// </summary>
    public static double For(int wands) =>
        wands switch
        {
            1 => 0.5,
            <= MostExactWands => Known.GetOrAdd(wands, Exact),
            _ => Math.Max(For(MostExactWands), 1 - (1 / (0.5 + Math.Sqrt(wands + 0.25)))),
        };

    private static double Exact(int wands) =>
        Brent.FindRoot(gamma => Endurance(gamma, wands) - wands, Paper(wands), 1 - (0.25 / Math.Sqrt(wands)), Margin / 100) - Margin;

    /// <summary>The total probability of ever smaller boxes, the worst case, that the wands last for.</summary>
    /// <remarks>
    /// Below the threshold every box is opened, so there the distribution is convolved with a Poisson law. The sum of all cumulative
    /// probabilities falls at the rate gamma, which gives the one at the threshold. When that reaches gamma, the threshold moves up.
    /// </remarks>
    private static double Endurance(double gamma, int wands)
    {
        double[] atMost = new double[wands],
            poisson = new double[PoissonTerms];
        double elapsed = 0;
        for (int threshold = 0, first = 0; threshold < wands; threshold++)
        {
            double Surplus(double time)
            {
                // Mass leaves the sum below the threshold when it jumps to the threshold or past it.
                FillPoisson(poisson, time);
                double left = 0,
                    atLeast = 1;
                for (int jump = 1; jump < PoissonTerms && threshold - jump >= first; jump++)
                    left += (atLeast -= poisson[jump - 1]) * atMost[threshold - jump];
                return 1 - (gamma * time) + left - gamma;
            }

            double stay = Brent.FindRoot(Surplus, 0, 4, 1e-14);
            FillPoisson(poisson, stay);
            for (int broken = threshold - 1; broken >= first; broken--)
            {
                double sum = 0;
                for (int jump = 0; jump < PoissonTerms && broken - jump >= first; jump++)
                    sum += poisson[jump] * atMost[broken - jump];
                atMost[broken] = sum;
            }

            atMost[threshold] = gamma;
            while (atMost[first] < 1e-18)
                first++;
            elapsed += stay;
        }

        return elapsed;
    }

    private static void FillPoisson(double[] probabilities, double mean)
    {
        probabilities[0] = Math.Exp(-mean);
        for (int count = 1; count < probabilities.Length; count++)
            probabilities[count] = probabilities[count - 1] * mean / count;
    }
}
