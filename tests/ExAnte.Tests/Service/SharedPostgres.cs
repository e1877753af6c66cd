using ExAnte.Tests.Service;

[assembly: AssemblyFixture(typeof(SharedPostgres))]

namespace ExAnte.Tests.Service;

/// <summary>One cluster for all the tests that do not kill it. It starts when first wanted, and stops after the last test.</summary>
public sealed class SharedPostgres : IDisposable
{
    private static readonly Lazy<PostgresCluster> Started = new(() => new PostgresCluster());

    /// <summary>Skips the calling test where PostgreSQL is not installed.</summary>
    internal static PostgresCluster Cluster
    {
        get
        {
            SkipUnlessInstalled();
            return Started.Value;
        }
    }

    public static void SkipUnlessInstalled() => Assert.SkipUnless(PostgresCluster.IsInstalled, "PostgreSQL is not installed.");

    public void Dispose()
    {
        if (Started.IsValueCreated)
            Started.Value.Dispose();
    }
}
