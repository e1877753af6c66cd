using ExAnte.Engine.Markets.Priors.Distributions;
using ExAnte.Files.Markets.Settings;

namespace ExAnte.Files.Markets.Priors;

/// <summary>A law for each row that is made of checked numbers alone, so it can be read at any later time, and on any thread.</summary>
internal sealed class PlainLaws : Value<Distribution>
{
    public PlainLaws(Place place, Func<int, Distribution> reader)
        : base(place, true, reader) => Reader = reader;

    public Func<int, Distribution> Reader { get; }
}
