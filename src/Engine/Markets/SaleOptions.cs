namespace ExAnte.Engine.Markets;

/// <summary>The seller's choices, with the market file's defaults.</summary>
internal sealed record SaleOptions
{
    public const string AutoComposer = "auto";
    public const double LeastTolerance = 1e-7;
    public const double GreatestTolerance = 0.5;

    /// <summary>A composer's name, or <see cref="AutoComposer"/>.</summary>
    public string Composer { get; init; } = AutoComposer;

    public GammaChoice Gamma { get; init; } = new(GammaRule.Auto);

    public ArrivalOrder Order { get; init; } = ArrivalOrder.Listed;

    /// <summary>The share by which the bound may exceed the relaxation's optimum.</summary>
    public double Tolerance { get; init; } = 0.001;

    /// <summary>Accepts buyers whose best cost sharing covers only part of their benchmark, and the lower guarantee.</summary>
    public bool PartialSharing { get; init; }

    /// <summary>The JSON text of a rule that a sealed plan wrote, to use in place of tuning.</summary>
    public string? SavedRule { get; init; }
}
