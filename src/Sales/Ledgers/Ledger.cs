using System.Globalization;
using ExAnte.Files.Input;

namespace ExAnte.Sales.Ledgers;

/// <summary>One sale's lasting record: what it began with, and every bid with its answer.</summary>
internal sealed class Ledger(LedgerDatabase database)
{
    public LedgerDatabase Database => database;

    public ulong Seed { get; private set; }

    /// <summary>Why no more can be sold, though the recorded answers stand; or null.</summary>
    public string? WhyClosed { get; private set; }

    /// <summary>Begins the sale in an empty file, or checks that the file's sale is this one.</summary>
    /// <param name="facts">Today's fingerprint.</param>
    /// <param name="seed">The seed for a new sale.</param>
    /// <param name="seedWasGiven">Whether the user chose it, so that it must also be an old sale's.</param>
    /// <param name="tolerance">The market's.</param>
    /// <param name="warn">Told of a difference that does not stop the sale.</param>
    public void Open(IReadOnlyList<LedgerFact> facts, ulong seed, bool seedWasGiven, double tolerance, Action<string> warn)
    {
        List<LedgerFact> recorded = database.Transact(() =>
            ReadFacts([new(LedgerFact.Seed, "", seed.ToString(CultureInfo.InvariantCulture)), .. facts])
        );
        Seed = ulong.TryParse(recorded.Find(fact => fact.Kind == LedgerFact.Seed)?.Value, CultureInfo.InvariantCulture, out ulong known)
            ? known
            : throw database.Damaged("it has no seed");
        FactCheck check = new(database.Name, recorded, facts);
        check.RequireSameInputs();
        if (seedWasGiven && seed != Seed)
            throw new InputException(
                $"{database.Name}: the sale began with another seed. Leave out --seed to go on with it, or name a new ledger for a new sale."
            );

        if (check.PlanDrift(tolerance) is { } drift)
        {
            WhyClosed =
                $"this exante or its plugins have changed, and no longer make the plan that the sale in {database.Name} began with: {drift}. "
                + "Recorded bids are still answered; to sell more, use the version that began the sale.";
        }

        if (WhyClosed is not null)
            warn($"No more can be sold, as {WhyClosed}");
        else if (check.Updates().FirstOrDefault() is { } update)
            warn($"{database.Name}: {update}. The plan's figures are unchanged, so the sale goes on.");
    }

    /// <summary>The rows after the first so many. Call it, like <see cref="Append"/>, inside a transaction.</summary>
    public List<LedgerRow> RowsAfter(long count) =>
        database.Query(
            "SELECT number, id, buyer, bid, absences, taken, answer FROM sales WHERE number > $1 ORDER BY number",
            row => new LedgerRow(
                row.GetInt64(0),
                row.GetString(1),
                row.GetInt32(2),
                row.GetString(3),
                row.GetString(4),
                row.GetString(5),
                row.GetString(6)
            ),
            count
        );

    public void Append(LedgerRow row) =>
        database.Execute(
            "INSERT INTO sales (number, id, buyer, bid, absences, taken, answer) VALUES ($1, $2, $3, $4, $5, $6, $7)",
            row.Number,
            row.Id,
            row.Group,
            row.Bid,
            row.Absences,
            row.Taken,
            row.Answer
        );

    private List<LedgerFact> ReadFacts(List<LedgerFact> ofNewSale)
    {
        long application = database.Number("PRAGMA application_id"),
            version = database.Number("PRAGMA user_version");
        if (application == 0 && version == 0 && database.Number("SELECT count(*) FROM sqlite_schema") == 0)
        {
            database.Execute(LedgerSchema.Create);
            foreach (LedgerFact fact in ofNewSale)
                database.Execute("INSERT INTO facts VALUES ($1, $2, $3)", fact.Kind, fact.Name, fact.Value);
            return ofNewSale;
        }

        if (application != LedgerSchema.ApplicationId || version < 1)
            throw database.NotALedger();
        if (version > LedgerSchema.Version)
            throw new InputException(
                $"{database.Name}: this exante reads ledgers of schema version {LedgerSchema.Version}, but this one has version {version}. Update exante."
            );
        return database.Query("SELECT kind, name, value FROM facts", row => new LedgerFact(row.GetString(0), row.GetString(1), row.GetString(2)));
    }
}
