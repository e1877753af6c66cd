namespace ExAnte.Engine.Selling;

/// <summary>When a buyer is served.</summary>
/// <param name="Copy">How many of her kind have had their turn.</param>
internal readonly record struct Moment(int Copy)
{
    public static Moment OfTurn(int copy) => new(copy);
}
