using ExAnte.Engine.Checks;

namespace ExAnte.Engine.Evaluation.Audits.Lies;

/// <summary>What a search found.</summary>
/// <param name="Tried">How many lies it tried.</param>
/// <param name="Lies">The confirmed ones.</param>
/// <param name="Loss">Values at which staying away is confirmed to be better.</param>
internal sealed record LieFindings(long Tried, IReadOnlyList<(string Kind, CheckResult Failure)> Lies, CheckResult? Loss)
{
    public static LieFindings Merge(IEnumerable<LieFindings> searches)
    {
        LieFindings[] all = [.. searches];
        return new(
            all.Sum(one => one.Tried),
            [.. all.SelectMany(one => one.Lies)],
            all.Select(one => one.Loss).DefaultIfEmpty().MaxBy(loss => loss?.Gain)
        );
    }

    /// <summary>
    /// Each buyer's best lie of each kind, since a broken rule rewards much the same lies in every situation; or one result that says that
    /// there are none.
    /// </summary>
    public IEnumerable<CheckResult> Truthfulness(string? buyer, string success) =>
        Lies.Count == 0
            ? [new(Promises.Truthfulness, buyer, CheckStatus.Sampled, $"{success}; {Tried:N0} were tried")]
            : Lies.OrderByDescending(lie => lie.Failure.Gain).DistinctBy(lie => (lie.Failure.Buyer, lie.Kind)).Select(lie => lie.Failure);
}
