using ExAnte.Sales.Ledgers;

namespace ExAnte.Service.Dashboard;

/// <summary>One item's stock against its band, at a position in the sale: a season's time, or the turns that have passed.</summary>
internal sealed record ItemStanding(ItemStock Stock, int Left, StockBand Band, double Position)
{
    public (int Low, int High) Expected { get; } = Band.At(Position);

    public bool IsFast => Left < Expected.Low;

    public bool IsSlow => Left > Expected.High;

    public bool IsOutside => IsFast || IsSlow;
}
