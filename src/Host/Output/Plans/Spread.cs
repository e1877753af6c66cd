using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Host.Output.Plans;

/// <summary>Picks the few points that stand for a long range.</summary>
internal static class Spread
{
    private const int MostLevels = 5;
    private const int SmallSupply = 20;
    private const int FewKinds = 3;

    /// <summary>Up to so many evenly spaced whole numbers from 0 to below the count, with both ends.</summary>
    public static IEnumerable<int> Over(long count, int most) =>
        count <= most
            ? Enumerable.Range(0, (int)count)
            : Enumerable.Range(0, most).Select(step => (int)Math.Round((count - 1.0) * step / Math.Max(1, most - 1)));

    /// <summary>A few numbers of units left, from the supply down. Of a large supply the last unit is too rare a case to show.</summary>
    public static int[] StockLevels(int supply, int least = 1)
    {
        if (supply <= SmallSupply)
            return [.. Over(supply - least + 1, MostLevels).Select(sold => supply - sold)];
        double[] shares = [1, 0.75, 0.5, 0.25, 0.1];
        return [.. shares.Select(share => Math.Max(least, (int)Math.Round(share * supply))).Distinct()];
    }

    /// <summary>
    /// Turns of these kinds in a listed order, each with the number of them still to come: some of each kind where kinds are few, and
    /// otherwise an even spread.
    /// </summary>
    public static IEnumerable<(Turn Turn, long ToCome)> Turns(BuyerKind[] kinds, int most)
    {
        long buyers = kinds.Sum(kind => (long)kind.Count);
        long before = 0;
        int[] spread = [.. Over(buyers, most)];
        foreach (BuyerKind kind in kinds)
        {
            IEnumerable<int> copies =
                kinds.Length <= FewKinds
                    ? Over(kind.Count, most / kinds.Length)
                    : spread.Select(turn => (int)(turn - before)).Where(copy => copy >= 0 && copy < kind.Count);
            foreach (int copy in copies)
                yield return (new Turn(kind, Moment.OfTurn(copy)), buyers - before - copy - 1);
            before += kind.Count;
        }
    }
}
