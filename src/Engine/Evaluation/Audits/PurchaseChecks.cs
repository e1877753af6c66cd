using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Audits;

/// <summary>
/// Holds single purchases to the promises that no outcome may break, and keeps the first witness against each. It belongs to one thread.
/// </summary>
internal sealed class PurchaseChecks
{
    private readonly Dictionary<string, CheckResult> _failures = [];

    public bool HasFailures => _failures.Count > 0;

    public CheckResult Verdict(string name, string? buyer, string success) =>
        _failures.GetValueOrDefault(name) ?? new(name, buyer, CheckStatus.Sampled, success);

    /// <summary>Takes over the witnesses of purchases that came after its own.</summary>
    public void Add(PurchaseChecks later)
    {
        foreach (var (name, failure) in later._failures)
            _failures.TryAdd(name, failure);
    }

    /// <summary>Checks her budget and bundle, which hold whatever she bids.</summary>
    public void Inspect(BuyerKind kind, ReadOnlySpan<double> bid, Purchase purchase)
    {
        if (double.IsFinite(purchase.Payment) && purchase.Payment > kind.Budget * (1 + Tolerance.Arithmetic))
            Fail(Promises.Budget, kind, bid, purchase, $"above her budget of {kind.Budget:G6}");
        else
            kind.CheckedPayment(purchase.Payment);
        foreach (int item in purchase.Received)
        {
            if (purchase.Units[item] > kind.Demand(item))
                Fail(
                    Promises.BundleLimits,
                    kind,
                    bid,
                    purchase,
                    $"but she takes at most {kind.Demand(item)} of '{kind.ItemName(item)}'"
                );
        }

        if (!purchase.Received.IsEmpty && !kind.Buyer.Allows(purchase.Units))
            Fail(Promises.BundleLimits, kind, bid, purchase, "a bundle that her model does not allow");
    }

    /// <summary>Checks a truthful buyer who was promised never to lose.</summary>
    public void InspectSurplus(BuyerKind kind, ReadOnlySpan<double> values, Purchase purchase)
    {
        if (purchase.Payment > 0 && ValueOf(kind, values, purchase) is var value && value < purchase.Payment * (1 - Tolerance.Solver))
            Fail(
                Promises.Rationality,
                kind,
                values,
                purchase,
                $"but that is worth only {value:G6} to her, and her model does not declare PaysForChances"
            );
    }

    public void Fail(string name, BuyerKind kind, ReadOnlySpan<double> bid, Purchase purchase, string fault)
    {
        if (_failures.ContainsKey(name))
            return;
        string bundle = Witness.Units(kind, purchase.Units.ToArray());
        string detail = $"the bid {Witness.Numbers(kind, bid.ToArray())} received {bundle} and paid {purchase.Payment:G6}, {fault}";
        Fail(name, kind, detail);
    }

    public void Fail(string name, BuyerKind kind, string detail) =>
        _failures.TryAdd(name, new(name, kind.Name, CheckStatus.Failed, detail));

    public static double ValueOf(BuyerKind kind, ReadOnlySpan<double> values, Purchase purchase)
    {
        double value = purchase.Received.IsEmpty ? 0 : kind.Buyer.BundleValue(values, purchase.Units);
        kind.Require(double.IsFinite(value), "its BundleValue is not a number");
        return value;
    }
}
