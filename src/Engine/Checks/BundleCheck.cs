using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation;

namespace ExAnte.Engine.Checks;

/// <summary>Holds a buyer who may be left with part of her bundle to the promise that each part is allowed, and worth its units.</summary>
internal sealed class BundleCheck(BuyerKind kind)
{
    public const string Name = "bundle-parts";

    private const int Bids = 16,
        DrawsForBid = 16,
        SeededCaps = 2,
        SeededParts = 4;

    private readonly RandomSource _random = new(1);
    private int _bundles;

    public static CheckResult Run(BuyerKind kind, Allotment planned)
    {
        if (kind.Items.Length == 1 && !kind.WantsSeveralUnits)
            return new(Name, kind.Name, CheckStatus.Proved, "she takes one unit at most, so no bundle has parts");
        BundleCheck check = new(kind);
        if (kind.Ask(() => check.FindFault(planned)) is { } fault)
        {
            string cure = $"The model '{kind.Group.Entry.Model}' must not declare {nameof(IPostRoundable)}";
            string detail = $"{fault}, so post-rounding could charge her for what she does not want. {cure}";
            return new(Name, kind.Name, CheckStatus.Failed, detail);
        }

        string success =
            check._bundles == 0
                ? "she was given no bundle of several units, at seeded bids"
                : "parts of the bundles that she was given at seeded bids were allowed, and worth the sum of their units";
        return new(Name, kind.Name, CheckStatus.Sampled, success);
    }

    private string? FindFault(Allotment planned)
    {
        double[][] bids = Probes.Values(kind, Bids, _random);
        foreach (MechanismAtCaps subject in MechanismAtCaps.Of(kind, planned, SeededCaps, 1))
        {
            foreach (double[] values in bids)
            {
                if (FaultIn(subject.Mechanism, values) is { } fault)
                    return fault;
            }

            // Other caps would cost a solve each.
            if (kind.Buyer is not IDirectBuyer && _bundles > 0)
                break;
        }

        return null;
    }

    private string? FaultIn(IMechanism mechanism, double[] values)
    {
        Purchase purchase = new(values.Length);
        int[] last = [];
        for (int draw = 0; draw < DrawsForBid; draw++)
        {
            purchase.Clear();
            mechanism.DrawOffer(_random).Answer(values, _random, purchase);
            int[] bundle = purchase.Units.ToArray();
            if (bundle.Sum(units => (long)units) < 2 || bundle.AsSpan().SequenceEqual(last))
                continue;
            last = bundle;
            _bundles++;
            if (FaultInParts(values, bundle) is { } fault)
                return $"with the values {Witness.Numbers(kind, values)} she is given {Witness.Units(kind, bundle)}, but {fault}";
        }

        return null;
    }

    private string? FaultInParts(double[] values, int[] bundle)
    {
        double[] unitValues = new double[bundle.Length];
        for (int item = 0; item < bundle.Length; item++)
        {
            if (bundle[item] == 0)
                continue;
            int[] unit = new int[bundle.Length];
            unit[item] = 1;
            if (!kind.Buyer.Allows(unit))
                return $"its part {Witness.Units(kind, unit)} is not allowed";
            unitValues[item] = Worth(values, unit);
        }

        for (int tried = 0; tried <= SeededParts; tried++)
        {
            int[] part = tried == 0 ? bundle : Array.ConvertAll(bundle, units => _random.NextIndex(units + 1));
            if (!part.AsSpan().ContainsAnyExcept(0))
                continue;
            if (!kind.Buyer.Allows(part))
                return $"its part {Witness.Units(kind, part)} is not allowed";
            double worth = Worth(values, part),
                sum = part.Select((units, item) => units * unitValues[item]).Sum();
            if (Math.Abs(worth - sum) > Tolerance.Arithmetic * Math.Max(Math.Abs(worth), Math.Abs(sum)))
                return $"{Witness.Units(kind, part)} is worth {worth:G6} to her, and its units alone sum to {sum:G6}";
        }

        return null;
    }

    private double Worth(double[] values, int[] units)
    {
        double worth = kind.Buyer.BundleValue(values, units);
        kind.Require(double.IsFinite(worth), "its BundleValue is not a number");
        return worth;
    }
}
