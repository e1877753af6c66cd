using System.Globalization;
using ExAnte.Engine.Common;

namespace ExAnte.Sales.Ledgers.Fingerprints;

/// <summary>Holds the facts of a ledger's plan against today's.</summary>
internal sealed class FactCheck(IReadOnlyList<LedgerFact> recorded, IReadOnlyList<LedgerFact> current)
{
    public bool IsSameProgram => !Changes(LedgerFact.Program).Any();

    /// <summary>The first market, table, plugin or option that differs, and the way back; or null.</summary>
    public (string Change, string Cure)? ChangedInput()
    {
        if (Changes(LedgerFact.File).FirstOrDefault().Name is { } file)
            return ($"{file} has changed", "Restore it");

        // A bundled plugin may change along with exante, but not under it.
        var swapped = Changes(LedgerFact.Build).Where(build => build.Then?.Split(' ')[0] == build.Now?.Split(' ')[0]);
        var native = Changes(LedgerFact.Native).Where(libraries => libraries.Then is not null);
        if (Changes(LedgerFact.Plugin).Concat(swapped).Concat(native).FirstOrDefault().Name is { } model)
            return ($"the plugin of the model '{model}' has changed", "Restore it");
        var (option, then, now) = Changes(LedgerFact.Option).FirstOrDefault();
        if (option is not null)
            return ($"the sale was planned with {option} {then}, not {now}", "Pass that");
        return Changes(LedgerFact.Rule).FirstOrDefault().Name is { } rule ? ($"{rule} has changed", "Leave out --rule") : null;
    }

    /// <summary>Why today's plan is not the recorded one, or null.</summary>
    public string? PlanDrift(double tolerance)
    {
        // Each of the two plans may be off by the tolerance.
        bool Differ(double then, double now) => !(Math.Abs(then - now) <= 2 * tolerance * Math.Max(Math.Abs(then), Math.Abs(now)));
        return Changes(LedgerFact.Plan)
            .Select(part => $"{part.Name} differs")
            .Concat(
                Changes(LedgerFact.Figure)
                    .Where(figure => Differ(Number(figure.Then), Number(figure.Now)))
                    .Select(figure =>
                        $"{figure.Name} was {Figures.Money(Number(figure.Then))} and is now {Figures.Money(Number(figure.Now))}"
                    )
            )
            .FirstOrDefault();
    }

    /// <summary>The bundled models whose version is no longer the recorded one.</summary>
    public IEnumerable<string> Updates() =>
        Changes(LedgerFact.Release).Select(model => $"{model.Name} was version {model.Then} and is now {model.Now}");

    private static double Number(string? text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;

    private IEnumerable<(string Name, string? Then, string? Now)> Changes(string kind)
    {
        Dictionary<string, string> Of(IReadOnlyList<LedgerFact> facts) =>
            facts.Where(fact => fact.Kind == kind).ToDictionary(fact => fact.Name, fact => fact.Value);
        Dictionary<string, string> then = Of(recorded),
            now = Of(current);
        return now
            .Keys.Union(then.Keys)
            .Select(name => (name, Then: then.GetValueOrDefault(name), Now: now.GetValueOrDefault(name)))
            .Where(change => change.Then != change.Now);
    }
}
