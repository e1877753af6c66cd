using ExAnte.Engine.Markets.Priors.Distributions;
using ExAnte.Files.Markets.Settings;

namespace ExAnte.Files.Markets.Priors;

/// <summary>A distribution that becomes a prior when a model asks for it.</summary>
internal sealed class PriorValue(Value<Distribution> law, PriorPool pool) : Value(law.Place, law.Varies)
{
    public IPrior PriorOf(int row) => law is PlainLaws plain ? pool.PriorOf(plain.Reader, row) : pool.PriorOf(law.Read(row));
}
