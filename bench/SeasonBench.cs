namespace ExAnte.Bench;

/// <summary>Times <c>plan</c> on a large season whose best prices are known in closed form.</summary>
internal static class SeasonBench
{
    public static void Run(Executable exante, string scratch, bool smoke)
    {
        int seats = smoke ? 4 : 40_000;
        Console.WriteLine("| `plan --json`, a season | Seconds | Peak GB | Guarantee | Closed form | Share |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: |");
        foreach (int arrivals in (int[])[10 * seats, 100 * seats])
        {
            Measurement run = exante.Fastest(smoke ? 1 : 3, "plan", SyntheticMarkets.Stadium(scratch, seats, arrivals));
            double best = BestRevenue(seats, arrivals);
            if (run.Guarantee > best * (1 + 1e-9) || (run.Ceiling ?? run.Bound) < best * (1 - 1e-9))
                throw new InvalidOperationException($"The best revenue, {best}, is not between the plan's guarantee and its limit.");
            string work = $"{seats:N0} seats, {arrivals:N0} expected buyers";
            Console.WriteLine($"| {work} | {run.TimeAndMemory} | {run.Guarantee:N1} | {best:N1} | {100 * run.Guarantee / best:F2}% |");
        }

        Console.WriteLine();
    }

    /// <summary>Gallego and van Ryzin (1994): the logarithm of the sum of (arrivals / e)^i / i!, for i up to the number of seats.</summary>
    private static double BestRevenue(int seats, int arrivals)
    {
        double logTerm = 0;
        double logSum = 0;
        for (int sold = 1; sold <= seats; sold++)
        {
            logTerm += Math.Log(arrivals / Math.E / sold);
            logSum = Math.Max(logSum, logTerm) + Math.Log(1 + Math.Exp(-Math.Abs(logSum - logTerm)));
        }

        return logSum;
    }
}
