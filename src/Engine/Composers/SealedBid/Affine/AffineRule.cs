using System.Globalization;
using System.Numerics.Tensors;
using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.SealedBid.Saving;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid.Affine;

/// <summary>Chooses the allocation with the greatest sum of scores, and charges each winner what she costs the others.</summary>
internal sealed class AffineRule(AffineLayout layout, AffineTerms terms) : IAuctionRule
{
    private const double GreatestTerm = 1e200,
        GreatestWeight = 1e6;

    // A sum of scores this many times an ordinary bid still tells ordinary bids apart to seven digits.
    private const double MostTimesOrdinary = 1e9;

    public string Name => ForWelfare ? "VCG auction" : "affine rule";

    public double SaleWork => layout.SaleWork;

    public double GreatestBid => MostTimesOrdinary * CheckRunner.Sample(layout.Market.Present).Select(HighValue).DefaultIfEmpty().Max();

    public IEnumerable<string> InWords
    {
        get
        {
            string won = layout.Space is null ? "item" : "bundle";
            if (HasBundleTerms)
                yield return "A bundle's reserve is the sum of the reserves of its units, plus the bundle term for their number.";
            else if (layout.Space is not null && !ForWelfare)
                yield return "A bundle's reserve is the sum of the reserves of its units.";
            yield return ForWelfare
                ? $"A bidder's score for a{(layout.Space is null ? "n" : "")} {won} is her bid for it, less its cost and salvage value."
                : $"A bidder's score for the {won} is her weight times the amount by which her bid passes its reserve. A reserve counts as "
                    + $"at least the {won}'s cost and salvage value, and so is never negative.";
            if (layout.Market.Present.Any(kind => kind.CostsToServe is not null))
                yield return "The cost includes that of serving her.";
            yield return $"Each bidder gets one {won} or nothing, so that the total is greatest within the stock. "
                + $"The total is the sum of the scores{(HasKeep ? ", plus the keep value of the number of units left unsold" : "")}. "
                + "A priority order, drawn at random, settles ties.";
            string loss = $"the best total without her, less the best total without her and her {won}";
            yield return ForWelfare
                ? $"A winner pays that cost and salvage value, plus what she costs the others: {loss}."
                : $"A winner pays the reserve, plus what she costs the others divided by her weight. That cost is {loss}.";
        }
    }

    public IEnumerable<RuleTable> Tables
    {
        get
        {
            if (ForWelfare)
                yield break;
            yield return new("Weights and reserves", ["buyer", "item", "weight", "reserve"], 2, layout.Groups.SelectMany(ReserveRows));
            if (HasBundleTerms)
                yield return new("Bundle terms", ["buyer", "units in bundle", "term"], 1, layout.Groups.SelectMany(BundleRows));
            if (HasKeep)
            {
                int units = terms.Keep.Length - 1;
                IEnumerable<string[]> rows = terms.Keep.Select((keep, unsold) => new[] { Figures.Count(unsold), Exactly(keep) });
                string title = $"Keep values, of the {Figures.Count(units, "unit")} that could be sold";
                yield return new(title, ["unsold", "keep value"], 0, rows);
            }
        }
    }

    private bool ForWelfare => layout.Market.Objective == Objective.Welfare;

    private bool HasBundleTerms => terms.BundleTerms.Any(group => group.Any(term => term != 0));

    private bool HasKeep => terms.Keep.Any(keep => keep != 0);

    public static AffineRule Load(AffineLayout layout, SavedAffineRule saved)
    {
        AffineTerms terms = new(layout);
        RuleDocument.Require(saved.Groups.Length == layout.Groups.Length, "it does not have one group for each buyer entry");
        foreach (var (index, group) in layout.Groups.Index())
        {
            SavedGroup? stated = saved.Groups[index];
            string name = Phrases.Quote(group.Name);
            RuleDocument.Require(stated?.Name == group.Name, $"the group {name} is missing or out of order");
            bool isInRange = stated.Weight is >= 1 / GreatestWeight and <= GreatestWeight;
            RuleDocument.Require(isInRange, $"the weight of {name} is not from 1e-6 to 1e6");
            RuleDocument.Require(stated.BundleTerms.Length == group.LargestBundle, $"{name} needs {group.LargestBundle} bundleTerms");
            terms.Weights[index] = stated.Weight;
            RuleDocument.ByName(stated.Reserves, group.Items, $"the reserves of {name}").CopyTo(terms.Reserves, group.FirstSlot);
            stated.BundleTerms.CopyTo(terms.BundleTerms[index], 1);
        }

        RuleDocument.Require(saved.Keep.Length == terms.Keep.Length, $"keep needs {terms.Keep.Length} values");
        RuleDocument.Require(saved.Keep.Zip(saved.Keep.Skip(1)).All(pair => pair.First <= pair.Second), "keep must never fall");
        saved.Keep.CopyTo(terms.Keep, 0);
        double[] amounts = [.. terms.Reserves, .. terms.BundleTerms.SelectMany(group => group), .. terms.Keep];
        RuleDocument.Require(amounts.All(amount => Math.Abs(amount) <= GreatestTerm), "one of its amounts is too large");
        RuleDocument.Require(
            layout.Market.Objective != Objective.Welfare
                || (amounts.All(amount => amount == 0) && terms.Weights.All(weight => weight == 1)),
            "for welfare it must be the VCG auction, with every weight 1 and every amount 0"
        );
        return new(layout, terms);
    }

    public Clearer NewClearer(BuyerKind[] bidders) => layout.NewClearer(bidders, terms);

    public RuleDocument SaveIn(RuleDocument document)
    {
        SavedGroup Save(BidderGroup group, int index) =>
            new(
                group.Name,
                terms.Weights[index],
                group.Items.Index().ToDictionary(item => item.Item.Name, item => terms.Reserves[group.FirstSlot + item.Index]),
                terms.BundleTerms[index][1..]
            );
        return document with { AffineRule = new([.. layout.Groups.Select(Save)], terms.Keep) };
    }

    /// <summary>Every digit, since a bidder checks her price by these figures.</summary>
    private static string Exactly(double number) => number.ToString("G15", CultureInfo.InvariantCulture);

    private static double HighValue(BuyerKind kind) =>
        Math.Max(1e-9, TensorPrimitives.Max<double>(new ValueDraws().DrawGuarded(kind, null, 1_024, new RandomSource(1))));

    private IEnumerable<string[]> ReserveRows(BidderGroup group, int index) =>
        group.Items.Select(
            (item, at) => new[] { group.Name, item.Name, Exactly(terms.Weights[index]), Exactly(terms.Reserves[group.FirstSlot + at]) }
        );

    private IEnumerable<string[]> BundleRows(BidderGroup group, int index) =>
        terms.BundleTerms[index].Select((term, units) => new[] { group.Name, Figures.Count(units), Exactly(term) }).Skip(1);
}
