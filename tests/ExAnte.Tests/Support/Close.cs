using ExAnte.Engine.Common;

namespace ExAnte.Tests.Support;

internal static class Close
{
    /// <summary>Within a share of the expected figure.</summary>
    public static void To(double expected, double actual, double share = 1e-9) =>
        Assert.True(
            Math.Abs(actual - expected) <= share * Math.Abs(expected),
            $"Expected {expected:R} within {share:G2} of itself, but found {actual:R}."
        );

    /// <summary>Within four standard errors, and a share of the expected figure.</summary>
    public static void To(double expected, Tally actual, double share = 1e-4) =>
        Assert.True(
            Math.Abs(actual.Mean - expected) <= (4 * actual.StandardError) + (share * Math.Abs(expected)),
            $"Expected {expected}, but found {actual.Mean} ± {actual.StandardError}."
        );

    /// <summary>No more than four standard errors below a floor.</summary>
    public static void OrAbove(double floor, Tally actual) =>
        Assert.True(
            actual.Mean >= (floor * (1 - 1e-9)) - (4 * actual.StandardError),
            $"Expected at least {floor}, but found {actual.Mean} ± {actual.StandardError}."
        );
}
