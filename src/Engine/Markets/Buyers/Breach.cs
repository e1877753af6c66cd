namespace ExAnte.Engine.Markets.Buyers;

/// <summary>A limit that a model went past, as opposed to crashing. An audit reports it as a failed check.</summary>
internal enum Breach
{
    Caps,
    Supply,
    Budget,
}
