using System.Globalization;

namespace ExAnte.Engine.Common;

/// <summary>Numbers for people to read. JSON and CSV carry full precision instead.</summary>
internal static class Figures
{
    private const double LeastPlain = 1e-9,
        GreatestPlain = 1e15,
        Noise = 1e-12;

    private const int Digits = 4,
        Cents = 2,
        MostExactDigits = 12,
        MostExactDecimals = 6;

    /// <summary>Two decimals, and more where four significant digits need them: 1,234.50, 3.52, 0.4167, 0.000001.</summary>
    public static string Money(double amount) => Significant(amount, Digits, Cents);

    /// <summary>For a guarantee, which must not read higher than it is.</summary>
    public static string MoneyDown(double amount)
    {
        double shown = Read(Money(amount));
        return Money(shown > amount + (Noise * Math.Abs(amount)) ? shown - LastPlace(amount) : amount);
    }

    /// <summary>For a ceiling or a bound, which must not read lower than it is.</summary>
    public static string MoneyUp(double amount) => RoundedUp(amount, forgiven: Noise * Math.Abs(amount));

    /// <summary>
    /// A price such that a bid of what is shown buys: exact where it has a step or few digits, and otherwise rounded up.
    /// </summary>
    public static string Price(double price, PriceRule? rule = null)
    {
        int stepDecimals = rule?.Decimals ?? 0;
        bool isWhole = rule?.Step > 0 && stepDecimals == 0;
        int least = isWhole ? 0 : Math.Max(Cents, stepDecimals),
            most = (int)Math.Clamp(MostExactDigits - Math.Log10(Math.Max(1, price)), 0, MostExactDecimals);
        for (int decimals = least; decimals <= Math.Max(least, most) && price < GreatestPlain; decimals++)
        {
            string text = price.ToString($"N{decimals}", CultureInfo.InvariantCulture);
            if (Read(text) == price)
                return text;
        }

        string rounded = RoundedUp(price, forgiven: 0);
        double read = Read(rounded);
        return read < price || read > rule?.Highest ? price.ToString(CultureInfo.InvariantCulture) : rounded;
    }

    /// <summary>A quantity such as the mean units sold, to four significant digits: 12, 9.714, 1,250.</summary>
    public static string Number(double number) => Significant(number, Digits, leastDecimals: 0);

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

    /// <summary>The number that a reader takes a figure for; not a number where it is a word.</summary>
    public static double Read(string figure) =>
        double.TryParse(figure, NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out double number)
            ? number
            : double.NaN;

    private static string RoundedUp(double amount, double forgiven)
    {
        double shown = Read(Money(amount));
        return Money(shown < amount - forgiven ? shown + LastPlace(amount) : amount);
    }

    /// <summary>What one in the last digit of <see cref="Money"/> stands for.</summary>
    private static double LastPlace(double amount)
    {
        double size = Math.Abs(amount),
            place = Math.Pow(10, Math.Floor(Math.Log10(size)) + 1 - Digits);
        return size >= GreatestPlain ? place : Math.Min(place, 0.01);
    }

    private static string Significant(double number, int digits, int leastDecimals)
    {
        double size = Math.Abs(number);
        if (double.IsNaN(number))
            return "unknown";
        if (double.IsInfinity(number))
            return number > 0 ? "unlimited" : "-unlimited";
        if (size is (> 0 and < LeastPlain) or >= GreatestPlain)
            return number.ToString("0.###e0", CultureInfo.InvariantCulture);

        int decimals = size == 0 ? leastDecimals : Math.Max(leastDecimals, digits - 1 - (int)Math.Floor(Math.Log10(size)));
        string text = (size == 0 ? 0 : number).ToString($"N{decimals}", CultureInfo.InvariantCulture);
        for (; decimals > leastDecimals && text[^1] == '0'; decimals--)
            text = text[..^1];
        return text.TrimEnd('.');
    }
}
