using System.CommandLine;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;

namespace ExAnte.Host.Commands.Parsing;

/// <summary>The options that mean the same in every command that takes them.</summary>
internal static class CommonOptions
{
    public const string PluginsVariable = "EXANTE_PLUGINS";

    private const int MostThreads = 1024;

    public static Argument<string> Market { get; } = Flags.PathArgument("MARKET", "The market file, in YAML.");

    public static Option<string?> Composer { get; } =
        Flags.Word("--composer", "NAME", "How the buyers' offers become one sale, overriding the file", ComposerList.Choices);

    public static Option<GammaChoice?> Gamma { get; } =
        Flags.Parsed(
            "--gamma",
            "RULE",
            "The chance that an item is offered in each turn, overriding the file: auto, tight, paper or a number.",
            "auto, tight, paper or a number above 0 and at most 1",
            ParseGamma
        );

    public static Option<ArrivalOrder?> Order { get; } =
        Flags.Choice<ArrivalOrder>("--order", "ORDER", "The order in which buyers arrive, overriding the file");

    public static Option<bool> PartialSharing { get; } =
        Flags.Switch("--partial-sharing", "Accept buyers whose cost shares cover only part of their benchmark, and the lower guarantee.");

    public static Option<string[]> Plugins { get; } =
        new("--plugins")
        {
            HelpName = "DIR",
            Description = $"Also load the buyer models in this folder. Repeat it, or list folders in {PluginsVariable}.",
        };

    public static Option<long?> Threads { get; } =
        Flags.Whole("--threads", "N", "The most threads to use; all cores by default. Results do not depend on it.", 1, MostThreads);

    public static Option<double?> TimeLimit { get; } =
        Flags.Parsed<double>("--time-limit", "SECONDS", "Stop with exit code 1 after this long.", "a number of seconds above 0", text =>
            Flags.Number(text) is > 0 and var seconds ? seconds : null
        );

    public static Option<bool> Json { get; } = Flags.Switch("--json", "Write one JSON object and no tables.");

    private static GammaChoice? ParseGamma(string text)
    {
        if (Keywords.Parse<GammaRule>(text) is { } rule and not GammaRule.Number)
            return new(rule);
        return Flags.Number(text) is > 0 and <= 1 and double number ? new(GammaRule.Number, number) : null;
    }
}
