using System.Text.Json;
using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Files.Writing;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Checks;

/// <summary>The one form in which checks are printed.</summary>
internal static class CheckOutput
{
    /// <summary>Prints every check, and returns the exit code.</summary>
    /// <param name="sections">The checks.</param>
    /// <param name="asJson">Whether programs will read them.</param>
    /// <param name="fields">Writes the command's own JSON fields.</param>
    /// <param name="note">Says the same to people.</param>
    public static int Write(IReadOnlyList<CheckSection> sections, bool asJson, Action<Utf8JsonWriter> fields, string? note = null)
    {
        CheckResult[] all = [.. sections.SelectMany(section => section.Checks)];
        string[] failed = [.. all.Where(check => check.Status == CheckStatus.Failed).Select(check => check.Name).Distinct()];
        if (asJson)
            WriteJson(sections, failed.Length == 0, fields);
        else
            WriteText(sections, all, note, TextOutput.Standard);
        if (failed.Length == 0)
            return 0;
        Messages.Error($"{(failed.Length == 1 ? "This check" : "These checks")} failed: {string.Join(", ", failed)}.");
        return (int)FailureKind.Assumption;
    }

    private static void WriteJson(IReadOnlyList<CheckSection> sections, bool ok, Action<Utf8JsonWriter> fields) =>
        JsonOutput.Write(json =>
        {
            json.WriteBoolean("ok", ok);
            fields(json);
            json.WriteObjects("checks", sections.SelectMany(section => section.Checks, (section, check) => (section, check)), entry =>
            {
                var (section, check) = entry;
                json.WriteString("name", check.Name);
                json.WriteString("buyer", check.Buyer);
                json.WriteString("status", check.Status.Keyword());
                json.WriteString("detail", check.Detail);
                if (check.Factor is { } factor)
                    json.WriteNumber("factor", factor);
                if (check.Gain is { } gain)
                    json.WriteNumber("gain", gain);
                json.WriteString("stage", section.Stage);
                foreach (var (name, value) in section.Labels)
                    json.WriteString(name, value);
            });
        });

    private static void WriteText(IReadOnlyList<CheckSection> sections, CheckResult[] all, string? note, TextOutput output)
    {
        foreach (CheckSection section in sections.Where(section => section.Checks.Count > 0))
        {
            output.Heading(section.Title);
            output.Table(
                ["Result", "Check", "Buyer", "Detail"],
                section.Checks.Select(check =>
                    new[]
                    {
                        check.Status == CheckStatus.Failed ? "FAILED" : check.Status.Keyword(),
                        check.Name,
                        check.Buyer ?? "",
                        check.Detail,
                    }
                )
            );
        }

        string counts = string.Join(
            ", ",
            all.CountBy(check => check.Status)
                .OrderBy(count => count.Key)
                .Select(count => $"{Figures.Count(count.Value)} {count.Key.Keyword()}")
        );
        string verdict = all.Any(check => check.Status == CheckStatus.Failed) ? "Failed" : "Passed";
        string caveat = all.Any(check => check.Status == CheckStatus.Sampled)
            ? " Sampled means that a test found no fault; it is not a proof."
            : "";
        output.Paragraph($"{verdict}: {counts}.{caveat} {note}");
    }
}
