using System.Globalization;

namespace ExAnte.Engine.Common;

/// <summary>Numbers for people to read. JSON and CSV carry full precision instead.</summary>
internal static class Figures
{
    private const double LeastPlain = 1e-9,
        GreatestPlain = 1e15;

    /// <summary>Two decimals, and more where four significant digits need them: 1,234.50, 3.52, 0.4167, 0.000001.</summary>
    public static string Money(double amount) => Significant(amount, digits: 4, leastDecimals: 2);

    /// <summary>A quantity such as the mean units sold, to four significant digits: 12, 9.714, 1,250.</summary>
    public static string Number(double number) => Significant(number, digits: 4, leastDecimals: 0);

    /// <summary>Keeps only so many significant digits, in the whole part too: 3,860, 0.00027.</summary>
    public static string Roughly(double number, int digits)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(number))) + 1 - digits);
        return Number(number == 0 ? 0 : Math.Round(number / unit) * unit);
    }

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun: "1 buyer", "1,200 buyers".</summary>
    public static string Count(long count, string singular, string? plural = null) =>
        $"{Count(count)} {(count == 1 ? singular : plural ?? singular + "s")}";

    /// <summary>A probability or share: 50%, 72.4%, 0.0031%. Only a certain event reads 100%, and only an impossible one 0%.</summary>
    public static string Percent(double share)
    {
        double gap = 100 * (1 - share);
        int digits = gap is > 100 * LeastPlain and < 0.1 ? 2 - (int)Math.Floor(Math.Log10(gap)) : 3;
        return Significant(100 * share, digits, leastDecimals: 0) + "%";
    }

    private static string Significant(double number, int digits, int leastDecimals)
    {
        double size = Math.Abs(number);
        if (!double.IsFinite(number))
            return double.IsNaN(number) ? "unknown"
                : number > 0 ? "unlimited"
                : "-unlimited";
        if (size is (> 0 and < LeastPlain) or >= GreatestPlain)
            return number.ToString("0.###e0", CultureInfo.InvariantCulture);

        int decimals = size == 0 ? leastDecimals : Math.Max(leastDecimals, digits - 1 - (int)Math.Floor(Math.Log10(size)));
        string text = (size == 0 ? 0 : number).ToString($"N{decimals}", CultureInfo.InvariantCulture);
        for (; decimals > leastDecimals && text[^1] == '0'; decimals--)
            text = text[..^1];
        return text.TrimEnd('.');
    }
}
