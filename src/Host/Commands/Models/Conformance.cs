using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Audits;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Markets;
using ExAnte.Host.Commands.Audits;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Checks;
using ExAnte.Host.Output.Terminal;
using ExAnte.Sales.Ledgers;

namespace ExAnte.Host.Commands.Models;

/// <summary>Checks and audits one model on each of its examples.</summary>
internal sealed class Conformance(PluginEntry entry, IReadOnlyList<IBuyerModel> models, CommandContext context)
{
    private const string ExamplesCheck = "examples",
        RunsCheck = "runs";

    private readonly string _model = entry.Model.Name;

    /// <summary>Whether the model threw or returned nonsense, as opposed to breaking a promise.</summary>
    public bool Crashed { get; private set; }

    public List<CheckSection> Run(Risk risk)
    {
        List<CheckResult> reading = [];
        List<CheckSection> sections = [new($"{_model}: examples", "load", reading) { Labels = [("model", _model)] }];
        IReadOnlyList<string> examples = entry.Model.Examples;
        List<Objective> tested = [];
        for (int at = 0; at < examples.Count; at++)
        {
            string example = $"example {at + 1}";
            try
            {
                if (Read(examples[at], $"{example} of {_model}", reading) is not { } market)
                    continue;
                tested.Add(market.Objective);
                foreach (CheckSection section in Test(market, example, risk.Among(examples.Count)))
                    sections.Add(section);
            }
            catch (RefusalException refusal)
            {
                Crashed |= refusal.Kind == FailureKind.Fault;
                CheckResult failure = new(RunsCheck, (refusal as PluginFaultException)?.Group.Name, CheckStatus.Failed, refusal.Message);
                sections.Add(Labelled(new("Running", "load", [failure]), example));
            }
        }

        if (examples.Count == 0)
        {
            string cure = $"at least one small market file as YAML text, with 'items' and with 'buyers' that have 'model: {_model}'";
            string detail = $"the model has no examples to test it on. Make its Examples property return {cure}";
            reading.Add(new(ExamplesCheck, null, CheckStatus.Failed, detail));
        }
        else if (tested.Count == examples.Count)
        {
            reading.AddRange(entry.Model.Objectives.Except(tested).Select(Untested));
        }

        return sections;
    }

    private static CheckResult Untested(Objective objective) =>
        Promises.Skipped(
            ExamplesCheck,
            null,
            $"the model serves {objective.Keyword()} too; add an example with 'objective: {objective.Keyword()}' to test that"
        );

    /// <summary>Those that the declared capabilities allow, with cost shares that a search finds where a model supplies none.</summary>
    private static string[] Composers(Planner planner)
    {
        bool Applies(IComposer composer) =>
            composer.FindObstacle(planner.Market, planner.Market.Options.Order, findShares: true) is null
            && ComposerChoice.MissingShares(planner, composer, quickOnly: false) is null;

        IComposer[] allowed = [.. ComposerList.All.Where(Applies)];
        string[] names = Array.ConvertAll(allowed, composer => composer.Name);

        // The checks under auto say why nothing sells live.
        return Array.Exists(allowed, composer => composer.SellsLive) ? names : [SaleOptions.AutoComposer, .. names];
    }

    private Market? Read(string yaml, string name, List<CheckResult> reading)
    {
        try
        {
            Market market = MarketReader
                .ReadText(yaml, name, Path.GetDirectoryName(entry.Path)!, models, context.Workers, Messages.Warn)
                .Market;
            bool usesModel = market.Groups.Any(group => group.Expected > 0 && group.Entry.Model == _model);
            reading.Add(
                usesModel
                    ? new(ExamplesCheck, null, CheckStatus.Proved, $"{name} is a valid market")
                    : new(ExamplesCheck, null, CheckStatus.Failed, $"{name} has no buyer with 'model: {_model}'; add one")
            );
            return usesModel ? market : null;
        }
        catch (RefusalException refusal) when (refusal.Kind == FailureKind.BadInput)
        {
            reading.Add(new(ExamplesCheck, null, CheckStatus.Failed, refusal.Message));
            return null;
        }
    }

    private IEnumerable<CheckSection> Test(Market market, string example, Risk whole)
    {
        Planner planner = new(market, context.Workers, everyRow: true);
        Auditor auditor = AuditOptions.AuditorFor(planner, context);
        if (auditor.IsRepeatable)
            yield return Labelled(CheckSection.AtLoad(planner.BenchmarkResults), example);

        string[] composers = auditor.IsRepeatable ? Composers(planner) : [];
        Risk risk = whole.Among(composers.Length + 1);
        yield return Labelled(CheckSection.OfMechanisms(auditor.TestMechanisms(risk)), example);

        // A number that is safe under the example's own composer need not be under another.
        GammaChoice gamma = market.Options.Gamma.Rule == GammaRule.Number ? new(GammaRule.Auto) : market.Options.Gamma;
        foreach (string composer in composers)
        {
            PlanAttempt attempt = PlanAttempt.Of(planner, market.Options with { Composer = composer, Gamma = gamma });
            yield return Labelled(CheckSection.AtLoad([.. attempt.Checks.Except(planner.BenchmarkResults)]), example, composer);
            yield return Labelled(CheckSection.OfSale(auditor.TestSale(attempt.Plan, risk)), example, composer);
        }
    }

    private CheckSection Labelled(CheckSection section, string example, string? composer = null)
    {
        List<(string Name, string Value)> labels = [("model", _model), ("example", example)];
        if (composer is not null)
            labels.Add(("composer", composer));
        string subject = string.Join(", ", labels.Select(label => label.Value));
        return section with { Title = $"{subject}: {char.ToLowerInvariant(section.Title[0])}{section.Title[1..]}", Labels = labels };
    }
}
