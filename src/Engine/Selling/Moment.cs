namespace ExAnte.Engine.Selling;

/// <summary>When a buyer is served: a turn of a listed order, or a time in a season.</summary>
/// <param name="Copy">In a listed order, how many of her kind have had their turn.</param>
/// <param name="Time">In a season, the time since its start.</param>
internal readonly record struct Moment(int Copy, double Time)
{
    public static Moment OfTurn(int copy) => new(copy, 0);

    public static Moment At(double time) => new(0, time);
}
