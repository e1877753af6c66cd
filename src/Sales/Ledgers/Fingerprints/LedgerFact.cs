namespace ExAnte.Sales.Ledgers.Fingerprints;

/// <summary>Something that a plan was made from, or that tells it from another.</summary>
internal sealed record LedgerFact(string Kind, string Name, string Value)
{
    /// <summary>The hash of exante itself. Schema 1 has none.</summary>
    public const string Program = "program";

    /// <summary>The hash of the market file or of a table.</summary>
    public const string File = "file";

    /// <summary>A choice that a flag can override, under the flag's name.</summary>
    public const string Option = "option";

    /// <summary>The hash of the code behind a model, or a word for one that ships with exante.</summary>
    public const string Plugin = "plugin";

    /// <summary>The hash of the native libraries that such code calls. Schema 1 has none.</summary>
    public const string Native = "native";

    /// <summary>The version of a model that ships with exante.</summary>
    public const string Release = "release";

    /// <summary>For such a model, the hash of exante itself and then that of the model's code.</summary>
    public const string Build = "build";

    /// <summary>The hash of an auction's rule.</summary>
    public const string Rule = "rule";

    /// <summary>A part of the plan that must stay exactly the same.</summary>
    public const string Plan = "plan";

    /// <summary>A number of the plan that must stay the same within the market's tolerance.</summary>
    public const string Figure = "figure";
}
