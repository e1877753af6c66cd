using ExAnte.Engine.Checks;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers;

/// <summary>Holds simulated sales to a promise that only one composer makes. Threads share it.</summary>
internal interface IComposerAudit
{
    /// <summary>Sees a turn that the plan's seller has begun, with the stocks of so many sales one after another.</summary>
    void Watch(Seller seller, Turn turn, int sales, ReadOnlySpan<int> stocks, RandomSource coins);

    CheckResult Judge(Risk whole);
}
