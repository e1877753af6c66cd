using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;

namespace ExAnte.Engine.Composers;

/// <summary>A plan that does not sell in turns, and so tests its whole sale itself.</summary>
internal interface ISelfAuditing
{
    /// <summary>Plays about so many sales. The results depend on the seed alone, and raise a false alarm with at most this risk.</summary>
    List<CheckResult> Audit(int trials, ulong seed, Risk risk, Workers workers);
}
