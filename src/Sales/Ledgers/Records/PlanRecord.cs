using System.Text.Json;
using System.Text.Json.Serialization;
using ExAnte.Engine.Markets;
using ExAnte.Sales.Ledgers.Fingerprints;

namespace ExAnte.Sales.Ledgers.Records;

internal sealed record PlannedItem(string Name, int Supply, double Cost, double Salvage);

/// <summary>A plan as a ledger keeps it. It holds for the records that follow, up to the next plan.</summary>
/// <param name="Reason">One of the constants.</param>
/// <param name="Seed">The same in all of a sale's plans.</param>
/// <param name="Composer">Its name.</param>
/// <param name="Facts">What the plan was made from.</param>
internal sealed record PlanRecord(string Reason, ulong Seed, string Composer, IReadOnlyList<LedgerFact> Facts)
{
    public const string Began = "began";

    /// <summary>The user accepted changed inputs.</summary>
    public const string Amended = "amended";

    /// <summary>Another release of exante planned the same inputs.</summary>
    public const string Updated = "updated";

    /// <summary>The key that signs quotes, the same in all of a sale's plans. Like the items, it is null in a plan from schema 1.</summary>
    public byte[]? Secret { get; init; }

    public IReadOnlyList<PlannedItem>? Items { get; init; }

    public Season? Season { get; init; }

    /// <summary>Whether the units of cancelled and expired orders are offered again.</summary>
    public bool Resells { get; init; }

    /// <summary>Whether it settles one table of bids as a whole.</summary>
    public bool IsBatch { get; init; }

    /// <summary>The JSON of such a plan's rule, so that the sale can be shown again without tuning, and on any processor.</summary>
    public string? Rule { get; init; }

    /// <summary>For the rest of the sale, from the stock then left; null where none is proved.</summary>
    public double? Guarantee { get; init; }

    /// <summary>Where the guarantee starts: a season's time, or the turns that had passed.</summary>
    public double Position { get; init; }

    /// <summary>What differed from the plan before.</summary>
    public string? Change { get; init; }

    public static PlanRecord Read(LedgerRow row, string ledger)
    {
        try
        {
            return JsonSerializer.Deserialize(row.Effect, PlanRecordJson.Default.PlanRecord) ?? throw new JsonException();
        }
        catch (JsonException)
        {
            throw DamagedLedgerException.AtRecord(ledger, row.Number);
        }
    }

    public LedgerRow ToRow(long number, long? at) =>
        new(number, LedgerSchema.Plan, null, null, at, null, JsonSerializer.Serialize(this, PlanRecordJson.Default.PlanRecord), null, null);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(PlanRecord))]
internal sealed partial class PlanRecordJson : JsonSerializerContext;
