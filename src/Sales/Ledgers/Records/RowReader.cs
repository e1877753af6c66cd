namespace ExAnte.Sales.Ledgers.Records;

/// <summary>Reads rows as entries. Most orders have the same few effects, which are parsed once.</summary>
internal sealed class RowReader(string ledger)
{
    private const int MostKept = 10_000;

    private readonly Dictionary<string, Effect> _effects = [];

    public LedgerEntry Read(LedgerRow row)
    {
        try
        {
            if (!_effects.TryGetValue(row.Effect, out Effect? effect))
            {
                effect = Effect.Parse(row.Effect);
                if (effect.Time is null && _effects.Count < MostKept)
                    _effects[row.Effect] = effect;
            }

            return LedgerEntry.Read(row, effect);
        }
        catch (Exception error) when (DamagedLedgerException.IsSignOfDamage(error))
        {
            throw DamagedLedgerException.AtRecord(ledger, row.Number);
        }
    }
}
