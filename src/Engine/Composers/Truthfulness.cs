namespace ExAnte.Engine.Composers;

internal enum Truthfulness
{
    /// <summary>The truth is best whatever the others bid, on average over the coins.</summary>
    DominantStrategy,

    /// <summary>The truth is best on average over the coins and the others' priors, if they tell it too.</summary>
    Bayesian,
}
