using ExAnte.Engine.Distributions;
using ExAnte.Host.Markets.Settings;

namespace ExAnte.Host.Markets.Priors;

/// <summary>A distribution that becomes a prior when a model asks for it.</summary>
internal sealed class PriorValue(Value<Distribution> law, PriorPool pool) : Value(law.Place, law.Varies)
{
    public IPrior PriorOf(int row) => pool.PriorOf(law.Read(row));
}
