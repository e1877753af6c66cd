using OxyPlot;

namespace ExAnte.Host.Output.Reports.Charts;

/// <summary>Blue, orange and greys, which every kind of colour blindness tells apart. No chart relies on colour alone.</summary>
internal static class ChartColours
{
    public static readonly OxyColor Dark = OxyColor.Parse("#1b2430"),
        Soft = OxyColor.Parse("#566170"),
        Grey = OxyColor.Parse("#b4bcc6"),
        Rule = OxyColor.Parse("#e6eaee");
    public static readonly OxyColor Blue = OxyColor.Parse("#0b66a3"),
        PaleBlue = OxyColor.Parse("#9cc7e4"),
        Wash = OxyColor.Parse("#d9e9f5");
    public static readonly OxyColor Orange = OxyColor.Parse("#b85400");
}
