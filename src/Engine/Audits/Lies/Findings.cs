using ExAnte.Engine.Checks;

namespace ExAnte.Engine.Audits.Lies;

/// <summary>What a search found.</summary>
/// <param name="Tried">How many lies it tried.</param>
/// <param name="Lies">The confirmed ones.</param>
/// <param name="Loss">Values at which staying away is confirmed to be better.</param>
internal sealed record Findings(long Tried, IReadOnlyList<CheckResult> Lies, CheckResult? Loss)
{
    // A broken rule rewards the same lie in every scene.
    private const int MostShownForBuyer = 3;

    public static Findings Merge(IEnumerable<Findings> searches)
    {
        Findings[] all = [.. searches];
        return new(all.Sum(one => one.Tried), [.. all.SelectMany(one => one.Lies)], all.Select(one => one.Loss).DefaultIfEmpty().MaxBy(loss => loss?.Gain));
    }

    /// <summary>Each buyer's most profitable lies, or one result that says that there are none.</summary>
    public IEnumerable<CheckResult> Truthfulness(string? buyer, string success) => Lies.Count == 0
        ? [new(Promises.Truthfulness, buyer, CheckStatus.Sampled, $"{success}; {Tried:N0} were tried")]
        : Lies.GroupBy(lie => lie.Buyer).SelectMany(own => own.OrderByDescending(lie => lie.Gain).Distinct().Take(MostShownForBuyer));
}
