using ExAnte.Engine.Common;

namespace ExAnte.Engine.Evaluation.Baselines.FixedPrices;

/// <summary>
/// Moves prices uphill, together and one at a time, until no move helps or its allowance of work is spent. Every price that it tries is
/// one that its ladder allows.
/// </summary>
internal sealed class PriceClimb(Func<double[], PriceAppraisal> appraise, ValueLadder[] ladders, long allowance, Workers workers)
{
    private const int MostRoundsAtStep = 4,
        MostDiagonals = 8;

    private readonly RandomSource _directions = new(0);
    private long _spent;

    private bool HasWorkLeft => _spent < allowance;

    /// <summary>The best of some prices, and the first on a tie.</summary>
    public PriceAppraisal Best(IEnumerable<double[]> candidates) =>
        AppraiseAll([.. candidates.Select(Below)]).MaxBy(appraisal => appraisal.Mean)!;

    /// <summary>Finds the best common multiple of all prices, to within the last step.</summary>
    public PriceAppraisal Rescale(PriceAppraisal best, double firstStep, double lastStep)
    {
        for (double step = firstStep; step >= lastStep; step /= 2)
            best = Improve(best, Scalings(best.Prices, step));
        return best;
    }

    /// <summary>Tries each item's whole range of prices in turn, which can leave a local peak.</summary>
    public PriceAppraisal Scan(PriceAppraisal best, int rungs)
    {
        for (int item = 0; item < ladders.Length && HasWorkLeft; item++)
            best = Improve(best, Replacing(best.Prices, item, ladders[item].Rungs(rungs)));
        return best;
    }

    /// <summary>Takes ever smaller steps, each a share of the price.</summary>
    public PriceAppraisal Polish(PriceAppraisal best, double firstStep, double lastStep)
    {
        for (double step = firstStep; step >= lastStep; step /= 2)
        {
            PriceAppraisal? before = null;
            for (int round = 0; round < MostRoundsAtStep && !ReferenceEquals(before, best); round++)
            {
                before = best;
                if (ladders.Length > 1)
                    best = Improve(best, Scalings(best.Prices, step).Concat(Shifts(best.Prices, step)));
                for (int item = 0; item < ladders.Length && HasWorkLeft; item++)
                {
                    ValueLadder ladder = ladders[item];
                    double up = best.Prices[item] * (1 + step);
                    double down = best.Prices[item] / (1 + step);
                    double[] choices = [ladder.SnapUp(up), ladder.SnapDown(down), ladder.Above(up), ladder.Below(down)];
                    best = Improve(best, Replacing(best.Prices, item, choices));
                }

                if (ladders.Length > 1 && ReferenceEquals(before, best))
                    best = Improve(best, Diagonals(best.Prices, step));
            }
        }

        return best;
    }

    private static IEnumerable<double[]> Replacing(double[] prices, int item, IEnumerable<double> choices) =>
        choices.Distinct().Select(price => (double[])[.. prices.AsSpan(0, item), price, .. prices.AsSpan(item + 1)]);

    // Moving all prices by one amount leaves a buyer's choice between substitutes as it is.
    private static IEnumerable<double[]> Shifts(double[] prices, double step)
    {
        double amount = step * prices.Where(double.IsFinite).DefaultIfEmpty().Min();
        return [Array.ConvertAll(prices, price => price + amount), Array.ConvertAll(prices, price => price - amount)];
    }

    private double[] Snapped(double[] prices) => [.. prices.Select((price, item) => ladders[item].SnapUp(price))];

    private double[] Above(double[] prices) => [.. prices.Select((price, item) => ladders[item].Above(price))];

    private double[] Below(double[] prices) => [.. prices.Select((price, item) => ladders[item].Below(price))];

    private IEnumerable<double[]> Scalings(double[] prices, double step)
    {
        double[] up = Array.ConvertAll(prices, price => price * (1 + step)),
            down = Array.ConvertAll(prices, price => price / (1 + step));
        return [Snapped(up), Snapped(down), Above(up), down];
    }

    private IEnumerable<double[]> Diagonals(double[] prices, double step) =>
        Enumerable
            .Range(0, Math.Min(MostDiagonals, 2 * prices.Length))
            .Select(_ => Array.ConvertAll(prices, price => price * Math.Pow(1 + step, _directions.NextIndex(3) - 1)));

    private PriceAppraisal Improve(PriceAppraisal best, IEnumerable<double[]> moves)
    {
        if (!HasWorkLeft)
            return best;
        HashSet<double[]> seen = new(
            [best.Prices],
            EqualityComparer<double[]>.Create((one, other) => one.AsSpan().SequenceEqual(other), prices => prices.Sum().GetHashCode())
        );
        return AppraiseAll([.. moves.Select(Below).Where(seen.Add)]).Prepend(best).MaxBy(appraisal => appraisal.Mean)!;
    }

    private PriceAppraisal[] AppraiseAll(double[][] candidates)
    {
        var appraisals = new PriceAppraisal[candidates.Length];
        workers.For(candidates.Length, at => appraisals[at] = appraise(candidates[at]));
        _spent += appraisals.Sum(appraisal => appraisal.Work);
        workers.Report("Searching for fixed prices", (double)_spent / allowance);
        return appraisals;
    }
}
