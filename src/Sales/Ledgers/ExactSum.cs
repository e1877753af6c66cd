using System.Globalization;

namespace ExAnte.Sales.Ledgers;

/// <summary>Adds amounts of money as the decimals that they print as, so that 0.1 and 0.2 make 0.3.</summary>
internal sealed class ExactSum
{
    // Outside these limits a decimal would lose digits, or overflow.
    private const double Least = 1e-11,
        Greatest = 1e19;

    private decimal _exact;
    private double _rest;

    // A cast from decimal does not always give the nearest double.
    public double Value => double.Parse(_exact.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + _rest;

    public static double Of(IEnumerable<double> amounts)
    {
        ExactSum sum = new();
        foreach (double amount in amounts)
            sum.Add(amount);
        return sum.Value;
    }

    public void Add(double amount, long times = 1)
    {
        if (amount == 0)
            return;
        if (Math.Abs(amount) < Least || Math.Abs(amount * times) > Greatest || Math.Abs(amount) > Greatest)
        {
            _rest += amount * times;
            return;
        }

        Span<char> digits = stackalloc char[32];
        amount.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
        _exact += times * decimal.Parse(digits[..length], NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    public ExactSum Copy() => (ExactSum)MemberwiseClone();
}
