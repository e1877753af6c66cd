using System.Globalization;

namespace ExAnte.Sales.Ledgers.Records;

/// <summary>A <see cref="LedgerRow"/> that is no plan, once it is read. A change of status repeats its order's payment and units.</summary>
internal sealed record LedgerEntry(string Kind, string? Id, long? At, double Payment, Effect Effect)
{
    public string? Quote { get; init; }

    public string? Request { get; init; }

    public string? Answer { get; init; }

    /// <summary>Whether it makes an order, where others change one.</summary>
    public bool Opens => Kind is LedgerSchema.Bid or LedgerSchema.Order or LedgerSchema.Hold;

    /// <summary>When a hold expires, in milliseconds since 1970.</summary>
    public long Deadline => At!.Value + Effect.HoldMilliseconds!.Value;

    public static LedgerEntry Read(LedgerRow row, Effect effect)
    {
        double payment = double.Parse(row.Payment ?? "", NumberStyles.Float, CultureInfo.InvariantCulture);
        if (row.Id is null || !double.IsFinite(payment) || payment < 0)
            throw new FormatException();
        return new(row.Kind, row.Id, row.At, payment, effect)
        {
            Quote = row.Quote,
            Request = row.Request,
            Answer = row.Answer,
        };
    }

    public LedgerRow ToRow(long number) =>
        new(number, Kind, Id, Quote, At, Payment.ToString(CultureInfo.InvariantCulture), Effect.ToJson(), Request, Answer);
}
