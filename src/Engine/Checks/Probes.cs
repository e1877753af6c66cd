namespace ExAnte.Engine.Checks;

/// <summary>Seeded caps at which to test a model: small and large, on the faces of the cube and inside it.</summary>
internal sealed class Probes(int itemCount, ulong seed = 1)
{
    public RandomSource Random { get; } = new(seed);

    public double[] NextCaps()
    {
        double reach = Random.Chance(0.5) ? 1 : Math.Pow(1e-3, Random.NextDouble());
        double[] caps = new double[itemCount];
        for (int item = 0; item < caps.Length; item++)
            caps[item] = itemCount > 1 && Random.Chance(0.2) ? 0 : reach * Random.NextDouble();
        return caps;
    }
}
