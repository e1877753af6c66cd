namespace ExAnte.Sales.Ledgers;

/// <summary>Where one item's units have gone.</summary>
internal sealed class ItemAccount
{
    /// <summary>Under the plan in force; null where that does not say.</summary>
    public int? Supply { get; set; }

    public int Sold { get; set; }

    public int Held { get; set; }

    /// <summary>The units that came back under a plan that does not offer them again.</summary>
    public int SetAside { get; set; }

    /// <summary>The units that were taken from each bin but the first.</summary>
    public Dictionary<int, int> TakenFromBin { get; } = [];
}
