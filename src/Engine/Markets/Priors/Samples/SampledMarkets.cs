namespace ExAnte.Engine.Markets.Priors.Samples;

/// <summary>What may be said of a market whose priors come from data.</summary>
internal static class SampledMarkets
{
    extension(Market market)
    {
        /// <summary>Whether some prior was lowered, so that the bound, the ceiling and means are not those of the true priors.</summary>
        public bool HasCautiousPriors => market.Samples.Any(sample => sample.Risk is not null);

        /// <summary>
        /// The chance that all priors from data lie below the true ones at once. Null where there are none, or any is not covered.
        /// </summary>
        public double? CautiousConfidence =>
            market.Samples.Count > 0 && market.Samples.All(sample => sample.IsCovered) ? market.Confidence : null;
    }
}
