namespace ExAnte.Engine.Evaluation.Baselines.FixedPrices;

/// <summary>What some prices achieve on average.</summary>
/// <param name="Prices">One for each item and product.</param>
/// <param name="Mean">Of the objective.</param>
/// <param name="Work">What finding that out took, in steps of about one comparison. Unlike time, it is the same on every machine.</param>
internal sealed record PriceAppraisal(double[] Prices, double Mean, long Work);
