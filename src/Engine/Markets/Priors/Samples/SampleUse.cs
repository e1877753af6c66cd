using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Markets.Priors.Distributions;

namespace ExAnte.Engine.Markets.Priors.Samples;

/// <summary>A sample that a kind's prior for one of her items is made from.</summary>
/// <param name="Sample">One with a demand curve.</param>
/// <param name="Kind">Whose prior it is.</param>
/// <param name="Local">Her own number for the item.</param>
/// <param name="Prior">Her whole prior for the item.</param>
/// <param name="Weight">The sample's part in that prior: 1, or less in a mixture.</param>
internal readonly record struct SampleUse(DataSample Sample, BuyerKind Kind, int Local, Prior Prior, double Weight)
{
    public Item Item => Kind.Buyer.Items[Local];

    /// <summary>In the market's order. A model that hides its priors in a distribution of its own is not listed.</summary>
    public static IEnumerable<SampleUse> In(CheckedMarket market)
    {
        Dictionary<Distribution, DataSample> samples = market
            .Samples.Where(sample => sample.Planned is not null)
            .ToDictionary(sample => sample.Planned!);
        foreach (BuyerKind kind in market.Present)
        {
            if (!kind.Group.Entry.HasSampledPrior || kind.Buyer.Values is not IndependentValues values)
                continue;
            for (int local = 0; local < kind.Items.Length; local++)
            {
                if (values.Priors[local] is not Prior prior)
                    continue;
                foreach (var (weight, law) in PartsOf(prior.Distribution))
                {
                    if (samples.TryGetValue(law, out DataSample? sample))
                        yield return new(sample, kind, local, prior, weight);
                }
            }
        }
    }

    /// <summary>Whether most of those who would pay the price come from this sample.</summary>
    public bool Carries(double price) => 2 * Weight * Sample.Planned!.Survival(price) > Prior.Survival(price);

    private static IEnumerable<(double Weight, Distribution Law)> PartsOf(Distribution law) =>
        law is MixtureDistribution mixture
            ? mixture.Parts.SelectMany(part => PartsOf(part.Law), (part, inner) => (part.Weight * inner.Weight, inner.Law))
            : [(1, law)];
}
