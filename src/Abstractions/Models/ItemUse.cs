namespace ExAnte;

/// <summary>So many units of the market's item with this number.</summary>
internal readonly record struct ItemUse(int Item, int Units);
