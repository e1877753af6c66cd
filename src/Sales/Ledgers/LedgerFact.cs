namespace ExAnte.Sales.Ledgers;

/// <summary>Something that a ledger notes when its sale begins.</summary>
internal sealed record LedgerFact(string Kind, string Name, string Value)
{
    /// <summary>The one fact that a later process takes over rather than checks.</summary>
    public const string Seed = "seed";

    /// <summary>The hash of the market file or of a table.</summary>
    public const string File = "file";

    /// <summary>A choice that a flag can override, under the flag's name.</summary>
    public const string Option = "option";

    /// <summary>The hash of the code behind a model, or a word for one that ships with exante.</summary>
    public const string Plugin = "plugin";

    /// <summary>The version of a model that ships with exante.</summary>
    public const string Release = "release";

    /// <summary>For such a model, the hash of exante itself and then that of the model's code.</summary>
    public const string Build = "build";

    /// <summary>A part of the plan that must stay exactly the same.</summary>
    public const string Plan = "plan";

    /// <summary>A number of the plan that must stay the same within the market's tolerance.</summary>
    public const string Figure = "figure";
}
