using System.Globalization;
using System.Text.Json;
using ExAnte.Engine.Markets;
using ExAnte.Sales.Ledgers.Fingerprints;
using ExAnte.Sales.Ledgers.Records;
using SQLitePCL;

using static SQLitePCL.raw;

namespace ExAnte.Sales.Ledgers.Sqlite;

/// <summary>Reads a file of schema 1 as today's rows: its facts as the first plan, and each of its sales as a bid.</summary>
/// <remarks>
/// That schema numbers absent buyers and the items in bins. The market names them; where it has been amended since, the ledger's own
/// answers say who had each number.
/// </remarks>
internal sealed class FirstSchema(SqliteFile file, string ledger, Market? market)
{
    private const string Sales = """
        SELECT number, id, buyer, bid, absences, taken, answer, (SELECT answer FROM sales WHERE number = later.number - 1)
        FROM sales later WHERE number >= ?1 ORDER BY number LIMIT ?2
        """;

    private const string Bidders = "SELECT buyer, min(answer ->> 'buyer') FROM sales WHERE json_valid(answer) GROUP BY buyer";

    private Dictionary<long, string?>? _bidders;
    private Dictionary<string, BuyerGroup>? _groups;

    public LedgerRow Plan()
    {
        List<LedgerFact> facts = [];
        file.Query("SELECT kind, name, value FROM facts", row => facts.Add(new(Text(row, 0), Text(row, 1), Text(row, 2))));
        string? Fact(string kind, string name) => facts.Find(fact => fact.Kind == kind && fact.Name == name)?.Value;
        if (!ulong.TryParse(Fact("seed", ""), CultureInfo.InvariantCulture, out ulong seed))
            throw new DamagedLedgerException(ledger, "it has no seed");
        string composer = Fact(LedgerFact.Option, "--composer") ?? throw new DamagedLedgerException(ledger, "it names no composer");
        bool hasGuarantee = double.TryParse(Fact(LedgerFact.Figure, "the guarantee"), CultureInfo.InvariantCulture, out double guarantee);
        PlanRecord plan = new(PlanRecord.Began, seed, composer, facts.FindAll(fact => fact.Kind != "seed"))
        {
            Guarantee = hasGuarantee ? guarantee : null,
        };
        return plan.ToRow(1, at: null);
    }

    public List<LedgerRow> RowsAfter(long number)
    {
        List<LedgerRow> rows = number == 0 ? [Plan()] : [];
        file.Query(Sales, sale => rows.Add(Convert(sale)), number, (long)SqliteSchema.RowsPerRead);
        return rows;
    }

    /// <summary>Drops the old tables too, so that an old release that still has the file open can sell no more.</summary>
    public void MoveTo(ILedgerStore store)
    {
        for (List<LedgerRow> rows = RowsAfter(0); rows.Count > 0; rows = RowsAfter(rows[^1].Number))
            store.Append(rows);
        file.Execute("DROP TABLE sales");
        file.Execute("DROP TABLE facts");
    }

    private static string Text(sqlite3_stmt row, int column) => SqliteFile.Text(row, column) ?? "";

    private static int[][] Tuples(string json) =>
        [.. JsonElement.Parse(json).EnumerateArray().Select(tuple => tuple.EnumerateArray().Select(part => part.GetInt32()).ToArray())];

    private LedgerRow Convert(sqlite3_stmt sale)
    {
        long number = sqlite3_column_int64(sale, 0) + 1;
        try
        {
            JsonElement answer = JsonElement.Parse(Text(sale, 6));
            int[][] absences = Tuples(Text(sale, 4));
            long turnBefore = SqliteFile.Text(sale, 7) is { } before ? JsonElement.Parse(before).GetProperty("turn").GetInt64() : 0;
            if (answer.GetProperty("turn").GetInt64() != turnBefore + absences.Sum(run => run[1]) + 1)
                throw new FormatException();
            Effect effect = EffectOf(answer, absences, Tuples(Text(sale, 5)));
            LedgerEntry entry = new(LedgerSchema.Bid, Text(sale, 1), At: null, answer.GetProperty("payment").GetDouble(), effect)
            {
                Request = RecordJson.Write(json =>
                {
                    json.WriteString("buyer"u8, effect.Buyer);
                    json.WritePropertyName("values"u8);
                    json.WriteRawValue(Text(sale, 3));
                }),
                Answer = Text(sale, 6),
            };
            return entry.ToRow(number);
        }
        catch (Exception error) when (DamagedLedgerException.IsSignOfDamage(error) || error is ArgumentException)
        {
            throw DamagedLedgerException.AtRecord(ledger, number);
        }
    }

    private Effect EffectOf(JsonElement answer, int[][] absences, int[][] taken)
    {
        var items = Effect.ReadUnits(answer.GetProperty("items"));
        if (items.Sum(item => item.Units) != taken.Sum(bin => bin[2]))
            throw new FormatException();
        string buyer = answer.GetProperty("buyer").GetString() ?? throw new FormatException();
        string NameOf(int item) => items.Length == 1 ? items[0].Name : ItemName(item);
        return new Effect(buyer, items, items)
        {
            Absences = [.. absences.Select(run => (BuyerName(run[0]), run[1]))],
            Bins = [.. taken.Where(bin => bin[1] > 0).Select(bin => (NameOf(bin[0]), bin[1], bin[2]))],
            CostToServe = CostToServe(buyer, items),
        };
    }

    private string ItemName(int position) => market?.Items.ElementAtOrDefault(position)?.Name ?? $"item {position + 1}";

    private string BuyerName(int position)
    {
        if (_bidders is null)
        {
            _bidders = [];
            file.Query(Bidders, row => _bidders[sqlite3_column_int64(row, 0)] = SqliteFile.Text(row, 1));
        }

        return _bidders.GetValueOrDefault(position) ?? market?.Groups.ElementAtOrDefault(position)?.Name ?? $"buyer {position + 1}";
    }

    private double CostToServe(string name, (string Name, int Units)[] items)
    {
        if (market is null || items.Length == 0)
            return 0;
        _groups ??= market.Groups.ToDictionary(group => group.Name);
        if (_groups.GetValueOrDefault(name)?.Buyer is not { } buyer)
            return 0;
        ExactSum cost = new();
        foreach (var (local, item) in buyer.Items.Index())
            cost.Add(buyer.CostToServe(local), Array.Find(items, given => given.Name == item.Name).Units);
        return cost.Value;
    }
}
