namespace ExAnte.Engine.Markets.Buyers;

/// <summary>Subsets of the items that have a cap above zero, as bit masks.</summary>
internal static class Subsets
{
    public static int[] Support(double[] caps)
    {
        int[] support = new int[caps.Length - caps.AsSpan().Count(0)];
        for (int item = 0, found = 0; found < support.Length; item++)
        {
            if (caps[item] != 0)
                support[found++] = item;
        }

        return support;
    }

    /// <summary>The caps with every item outside the subset set to zero. Bit i stands for the i-th item of the support.</summary>
    public static double[] Restrict(double[] caps, int[] support, int subset)
    {
        double[] restricted = new double[caps.Length];
        for (int bit = 0; bit < support.Length; bit++)
            restricted[support[bit]] = (subset >> bit & 1) == 1 ? caps[support[bit]] : 0;
        return restricted;
    }
}
