using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;

namespace ExAnte.Sales.Ledgers;

internal sealed class DamagedLedgerException(string ledger, string fault)
    : InputException($"The ledger {ledger} is damaged: {fault}. Restore it from a backup; a new ledger would sell the stock again.")
{
    public static DamagedLedgerException AtRecord(string ledger, long number) =>
        new(ledger, $"its record number {number} is missing or does not fit the others");

    public static DamagedLedgerException AtBid(string ledger, string id) =>
        new(ledger, $"its record of the bid {Phrases.Quote(id)} cannot be read");

    /// <summary>Whether this is how reading a record's JSON or numbers fails when exante did not write them.</summary>
    public static bool IsSignOfDamage(Exception error) =>
        error
            is JsonException
                or InvalidOperationException
                or KeyNotFoundException
                or FormatException
                or IndexOutOfRangeException
                or OverflowException;
}
