using ExAnte.Engine.Common;
using ExAnte.Files.Markets.Settings;

namespace ExAnte.Files.Markets.Priors;

/// <summary>
/// Checks that probabilities sum to 1, as nearly as the digits that were typed allow, and rescales them to do so exactly.
/// </summary>
internal static class Probabilities
{
    // Thirds cut off after three digits, as 0.666 and 0.333, are always near enough.
    private const double Negligible = 0.00101;
    private const double WorthAWarning = 0.005;
    private const double MostRounding = 0.03;

    /// <summary>Weights may also be sizes, such as 3 and 1. Where all are below 1 they are probabilities.</summary>
    public static Value<double[]>? Of(ListValue listed, Scope scope, bool areWeights = false)
    {
        Action<string>? warn = listed.Varies ? null : scope.Warner(listed.Place);
        return (Value<double[]>?)scope.Derive(listed, row =>
            {
                double[] shares = Array.ConvertAll(listed.Elements, element => element.Get<double>(row));
                double sum = shares.Sum(),
                    error = Math.Abs(sum - 1);
                if (error > Negligible && !(areWeights && shares.Max() >= 1))
                {
                    string total = $"the {(areWeights ? "weights" : "probabilities")} sum to {Phrases.Figure(sum)}";
                    if (error >= Math.Min(RoundingOf(shares), MostRounding) - 1e-12)
                        throw listed.Refuse(
                            $"{total}. Make them sum to 1{(areWeights ? ", or use whole numbers for relative sizes" : "")}."
                        );
                    if (error > WorthAWarning)
                        warn?.Invoke($"{total}. That was taken for rounding, and they were scaled to sum to 1.");
                }

                for (int index = 0; index < shares.Length; index++)
                    shares[index] /= sum;
                return shares;
            });
    }

    /// <summary>Half a unit in the last place for each number that uses that place. One decimal is too few to be a rounding.</summary>
    private static double RoundingOf(double[] shares)
    {
        int[] decimals = Array.ConvertAll(shares, share =>
            Enumerable.Range(0, 15).FirstOrDefault(digits => Math.Abs(Math.Round(share, digits) - share) < 1e-15, 15)
        );
        int most = decimals.Max();
        return most < 2 ? 0 : decimals.Count(digits => digits == most) * 0.5 * Math.Pow(10, -most);
    }
}
