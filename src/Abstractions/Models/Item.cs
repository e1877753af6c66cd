namespace ExAnte;

/// <summary>Something that a buyer can name: an item in stock, or a product made of items. A market has one instance for each.</summary>
public sealed class Item
{
    internal Item(int index, string name, int supply)
    {
        (Index, Name, Supply) = (index, name, supply);
        Uses = [new(index, 1)];
    }

    /// <summary>A product, which costs what its units do.</summary>
    internal Item(int index, string name, IReadOnlyList<(Item Item, int Units)> parts)
    {
        (Index, Name, IsProduct) = (index, name, true);
        Uses = [.. parts.Select(part => new ItemUse(part.Item.Index, part.Units))];
        Supply = parts.Min(part => part.Item.Supply / part.Units);
        Cost = parts.Sum(part => part.Units * part.Item.Cost);
        Salvage = parts.Sum(part => part.Units * part.Item.Salvage);
    }

    /// <summary>The name in the market file.</summary>
    public string Name { get; }

    /// <summary>The units for sale. For a product, as many as the stock could make.</summary>
    public int Supply { get; }

    /// <summary>The prices that may be posted for it. Only a buyer who is an <see cref="IKeepsPriceRules"/> meets any limit.</summary>
    public PriceRule PriceRule { get; internal init; } = PriceRule.Free;

    /// <summary>The position among the market's items. Products are numbered after them.</summary>
    internal int Index { get; }

    internal bool IsProduct { get; }

    /// <summary>The stock that one unit takes, each item once. An item uses one unit of itself.</summary>
    internal ItemUse[] Uses { get; }

    /// <summary>What each unit sold costs the seller.</summary>
    internal double Cost { get; init; }

    /// <summary>What each unit left over is worth to the seller.</summary>
    internal double Salvage { get; init; }

    /// <summary>What selling one unit takes off the objective.</summary>
    internal double Forgone => Cost + Salvage;
}
