using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Sales.Ledgers;

/// <summary>Holds the facts that a ledger began with against today's.</summary>
internal sealed class FactCheck(string ledger, IReadOnlyList<LedgerFact> recorded, IReadOnlyList<LedgerFact> current)
{
    /// <summary>Refuses a changed market, table, plugin or option, and names the first that differs.</summary>
    public void RequireSameInputs()
    {
        // A bundled plugin may change along with exante, but not under it.
        var swapped = Changes(LedgerFact.Build).Where(build => build.Then?.Split(' ')[0] == build.Now?.Split(' ')[0]);
        string? change = Changes(LedgerFact.File)
            .Select(file => $"{file.Name} has changed since the sale began. Restore it")
            .Concat(
                Changes(LedgerFact.Plugin)
                    .Concat(swapped)
                    .Select(plugin => $"the plugin of the model '{plugin.Name}' has changed since the sale began. Restore it")
            )
            .Concat(Changes(LedgerFact.Option).Select(option => $"the sale began with {option.Name} {option.Then}, not {option.Now}. Pass that"))
            .FirstOrDefault();
        if (change is not null)
            throw new InputException($"{ledger}: {change} to go on with this sale, or name a new ledger for a new one.");
    }

    /// <summary>Why today's plan is not the one that the sale began with, although its inputs are the same; or null.</summary>
    public string? PlanDrift(double tolerance)
    {
        // Each of the two plans may be off by the tolerance.
        bool Differ(double then, double now) => !(Math.Abs(then - now) <= 2 * tolerance * Math.Max(then, now));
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

    /// <summary>The bundled models whose version is no longer the one that the sale began with.</summary>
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
