using System.Globalization;
using ExAnte.Files.Input;

namespace ExAnte.Files.Tables;

/// <summary>What a cell is worth if decimals follow a point, and if they follow a comma; NaN where it cannot be read that way.</summary>
/// <param name="Point">The value with a decimal point.</param>
/// <param name="Comma">The value with a decimal comma.</param>
/// <param name="Unit">The currency or percent sign beside the digits.</param>
internal readonly record struct NumberText(double Point, double Comma, string Unit = "")
{
    private const int LongestNumber = 400;
    private const string CurrencyWords =
        " usd eur gbp chf jpy cny rmb inr cad aud nzd sek nok dkk pln czk huf brl mxn zar krw sgd hkd rub try kr kr. fr. "
        + "z\u0142 k\u010D ft rs rs. "
        + "\u5186 \u5143 ";

    private static readonly NumberText Neither = new(double.NaN, double.NaN);

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static bool IsNumber(ReadOnlySpan<char> cell, DecimalMark? mark = null) =>
        Read(cell) is var number
        && ((mark != DecimalMark.Comma && !double.IsNaN(number.Point)) || (mark != DecimalMark.Point && !double.IsNaN(number.Comma)));

    public static bool IsNotAvailable(ReadOnlySpan<char> cell) =>
        cell.Length <= 4 && LooseText.Key(cell) is "na" or "n/a" or "n.a." or "#n/a" or "<na>" or "null";

    public static NumberText Read(ReadOnlySpan<char> cell)
    {
        // Nearly every cell is a few digits and perhaps a point. Both parts of the quotient are exact, so it is correctly rounded.
        long digits = 0;
        int point = -1;
        if (cell.Length is 0 or > 15)
            return ReadDressed(cell);
        for (int at = 0; at < cell.Length; at++)
        {
            if (char.IsAsciiDigit(cell[at]))
                digits = (digits * 10) + (cell[at] - '0');
            else if (cell[at] == '.' && point < 0 && cell.Length > 1)
                point = at;
            else
                return ReadDressed(cell);
        }

        if (point < 0)
            return new(digits, digits);
        int decimals = cell.Length - point - 1;
        return new(digits / PowersOfTen[decimals], decimals == 3 && point is >= 1 and <= 3 && cell[0] != '0' ? digits : double.NaN);
    }

    private static NumberText ReadDressed(ReadOnlySpan<char> cell)
    {
        if (cell.Length is 0 or > LongestNumber)
            return Neither;

        Span<char> plain = stackalloc char[cell.Length];
        for (int at = 0; at < cell.Length; at++)
            plain[at] = cell[at] switch
            {
                '\u2212' => '-',
                '\u2019' => '\'',
                var other => char.IsWhiteSpace(other) ? ' ' : LooseText.Narrow(other),
            };

        int start = plain.IndexOfAnyInRange('0', '9'),
            end = plain.LastIndexOfAnyInRange('0', '9') + 1;
        if (start < 0)
            return Neither;
        if (start > 0 && plain[start - 1] is '.' or ',' && !(start > 1 && char.IsLetter(plain[start - 2])))
            start--;

        ReadOnlySpan<char> before = plain[..start].Trim(' '),
            after = plain[end..].Trim(' '),
            body = plain[start..end];
        bool negative = TakeSign(ref before, ref after);
        ReadOnlySpan<char> unit = before.IsEmpty ? after : before;
        if ((!before.IsEmpty && !after.IsEmpty) || !(unit.IsEmpty || after is "%" || IsCurrency(unit)))
            return Neither;

        double scale = negative ? -1 : 1,
            divisor = after is "%" ? 100 : 1;
        return new((scale * Parse(body, '.', ',') / divisor) + 0.0, (scale * Parse(body, ',', '.') / divisor) + 0.0, unit.ToString());
    }

    /// <summary>Strips a sign on either side of the currency, or an accountant's brackets.</summary>
    private static bool TakeSign(ref ReadOnlySpan<char> before, ref ReadOnlySpan<char> after)
    {
        char sign =
            before is ['-' or '+' or '(', ..] ? before[0]
            : before is [.., '-' or '+' or '('] ? before[^1]
            : ' ';
        if (sign == ' ' || (sign == '(' && after is not [.., ')']))
            return false;
        before = (before[0] == sign ? before[1..] : before[..^1]).Trim(' ');
        after = sign == '(' ? after[..^1].Trim(' ') : after;
        return sign != '+';
    }

    private static bool IsCurrency(ReadOnlySpan<char> unit) =>
        (
            unit.Length <= 3
            && char.GetUnicodeCategory(unit[^1]) == UnicodeCategory.CurrencySymbol
            && !unit[..^1].ContainsAnyExceptInRange('A', 'Z')
            && unit is not ['K' or 'M', _]
        ) || (!unit.Contains(' ') && CurrencyWords.Contains($" {unit} ", StringComparison.OrdinalIgnoreCase));

    private static double Parse(ReadOnlySpan<char> body, char mark, char thousands)
    {
        int wholeLength = body.IndexOfAny(mark, 'e', 'E') is >= 0 and int found ? found : body.Length;
        ReadOnlySpan<char> whole = body[..wholeLength],
            rest = body[wholeLength..];
        if (!IsGrouped(whole, thousands) || rest.Contains(thousands))
            return double.NaN;

        Span<char> bare = stackalloc char[body.Length];
        int length = 0;
        foreach (char letter in whole)
        {
            if (char.IsAsciiDigit(letter))
                bare[length++] = letter;
        }

        // Nobody writes thousands separators before an exponent.
        if (length < whole.Length && rest.ContainsAny('e', 'E'))
            return double.NaN;
        rest.Replace(bare[length..], mark, '.');
        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return
            double.TryParse(bare[..(length + rest.Length)], Styles, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : double.NaN;
    }

    /// <summary>Whether digits are bare, or in groups of three, or in India's groups of two before a last three.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, char thousands)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
            return true;

        char separator = whole[first];
        if (first is 0 or > 3 || whole[0] == '0' || (separator != thousands && separator is not (' ' or '\'')))
            return false;

        ReadOnlySpan<char> groups = whole[(first + 1)..];
        int inner = separator == ',' && first <= 2 && groups.IndexOf(separator) == 2 ? 2 : 3;
        foreach (Range range in groups.Split(separator))
        {
            if (groups[range].Length != (range.End.Value == groups.Length ? 3 : inner) || groups[range].ContainsAnyExceptInRange('0', '9'))
                return false;
        }

        return true;
    }
}
