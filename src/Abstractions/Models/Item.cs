namespace ExAnte;

/// <summary>One kind of good in the market. A market has one instance for each.</summary>
public sealed class Item
{
    internal Item(int index, string name, int supply) => (Index, Name, Supply) = (index, name, supply);

    /// <summary>The name in the market file.</summary>
    public string Name { get; }

    /// <summary>The units for sale.</summary>
    public int Supply { get; }

    /// <summary>The position among the market's items.</summary>
    internal int Index { get; }
}
