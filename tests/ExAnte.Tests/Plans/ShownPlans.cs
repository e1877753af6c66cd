using System.Globalization;
using ExAnte.Engine.Composers;
using ExAnte.Host.Output.Plans;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Tests.Plans;

/// <summary>Reads a plan's output without the executable.</summary>
internal static class ShownPlans
{
    public static string Text(this Plan plan)
    {
        using StringWriter text = new();
        PlanText.Write(plan, new TextOutput(text, new PlainLayout()));
        return text.ToString();
    }

    /// <summary>The cells of a CSV file that has no quotes, its header included.</summary>
    public static string[][] Rows(string path) => [.. File.ReadLines(path).Select(line => line.Split(','))];

    public static double Number(string cell) => double.Parse(cell, NumberStyles.Any, CultureInfo.InvariantCulture);
}
