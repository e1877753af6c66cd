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
    private const string ExamplesCheck = "examples";

    private readonly string _model = entry.Model.Name;

    public List<CheckSection> Run(Risk risk)
    {
        List<CheckResult> reading = [];
        IReadOnlyList<string> examples = entry.Model.Examples;
        Market?[] markets = [.. examples.Select((yaml, at) => Read(yaml, $"example {at + 1} of {_model}", reading))];
        if (examples.Count == 0)
        {
            reading.Add(
                new(
                    ExamplesCheck,
                    null,
                    CheckStatus.Failed,
                    "the model has no examples to test it on. Make its Examples property return at least one "
                        + $"small market file as YAML text, with 'items' and with 'buyers' that have 'model: {_model}'"
                )
            );
        }
        else if (!markets.Contains(null))
        {
            reading.AddRange(
                entry
                    .Model.Objectives.Except(markets.Select(market => market!.Objective))
                    .Select(objective => new CheckResult(
                        ExamplesCheck,
                        null,
                        CheckStatus.Skipped,
                        $"the model serves {objective.Keyword()} too; add an example with 'objective: {objective.Keyword()}' to test that"
                    ))
            );
        }

        return
        [
            new($"{_model}: examples", "load", reading) { Labels = [("model", _model)] },
            .. markets.SelectMany((market, at) => market is null ? [] : Test(market, $"example {at + 1}", risk.Among(markets.Length))),
        ];
    }

    /// <summary>Those that its declared capabilities allow; failing that, those that shares found by the engine could allow.</summary>
    private static string[] Composers(CheckedMarket market)
    {
        foreach (bool findShares in (bool[])[false, true])
        {
            IComposer[] allowed = [.. ComposerList.All.Where(composer => composer.FindObstacle(market, market.Options.Order, findShares) is null)];
            if (allowed.Length > 0)
                return Array.ConvertAll(allowed, composer => composer.Name);
        }

        return [SaleOptions.AutoComposer];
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

    private List<CheckSection> Test(Market market, string example, Risk whole)
    {
        CheckSection Labelled(CheckSection section, string? composer = null) =>
            section with
            {
                Title =
                    $"{_model}, {example}{(composer is null ? "" : $", {composer}")}: {char.ToLowerInvariant(section.Title[0])}{section.Title[1..]}",
                Labels = [("model", _model), ("example", example), .. composer is null ? [] : new[] { ("composer", composer) }],
            };

        Planner planner = new(market, context.Workers, everyRow: true);
        Auditor auditor = AuditOptions.AuditorFor(planner, context);
        string[] composers = Composers(planner.Market);
        Risk risk = whole.Among(composers.Length + 1);
        List<CheckSection> sections =
        [
            Labelled(CheckSection.AtLoad(planner.BenchmarkResults)),
            Labelled(CheckSection.OfMechanisms(auditor.TestMechanisms(risk))),
        ];
        foreach (string composer in composers)
        {
            // A number that is safe under the example's own composer need not be under another.
            GammaChoice gamma = market.Options.Gamma.Rule == GammaRule.Number ? new(GammaRule.Auto) : market.Options.Gamma;
            PlanAttempt attempt = PlanAttempt.Of(planner, market.Options with { Composer = composer, Gamma = gamma });
            sections.Add(Labelled(CheckSection.AtLoad([.. attempt.Checks.Except(planner.BenchmarkResults)]), composer));
            sections.Add(Labelled(CheckSection.OfSale(auditor.TestSale(attempt.Plan, risk)), composer));
        }

        return sections;
    }
}
