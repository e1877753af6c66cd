using System.CommandLine;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Audits;
using ExAnte.Host.Commands.Parsing;

namespace ExAnte.Host.Commands.Audits;

/// <summary>The options of the commands that audit.</summary>
internal static class AuditOptions
{
    public static Option<long?> Trials { get; } =
        Flags.Whole(
            "--trials",
            "N",
            "How many sales to play; up to 20,000 by default, and fewer in a large market. More can find smaller faults.",
            least: 2
        );

    public static Option<ulong?> Seed { get; } = Flags.Seed("Decides every draw; 1 by default.");

    public static ulong SeedIn(CommandContext context) => context.Get(Seed) ?? 1;

    public static Auditor AuditorFor(Planner planner, CommandContext context) =>
        new(planner, (int?)context.Get(Trials), SeedIn(context), context.Workers);
}
