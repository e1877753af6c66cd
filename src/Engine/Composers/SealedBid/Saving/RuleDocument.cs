using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Composers.SealedBid.Saving;

/// <summary>A rule as it is saved and published. It has either an affine rule or an item rule.</summary>
internal sealed record RuleDocument(int Format, SavedMarket Market)
{
    private const int CurrentFormat = 1;
    private const string Cure = "Save the rule again with plan --composer sealed-bid --output RULE.json.";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerOptions.Strict)
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public SavedAffineRule? AffineRule { get; init; }

    public SavedItemRule? ItemRule { get; init; }

    public static RuleDocument Blank(CheckedMarket market) => new(CurrentFormat, SavedMarket.Of(market));

    /// <summary>Refuses a document that was not written for this market.</summary>
    public static RuleDocument Read(string text, CheckedMarket market)
    {
        RuleDocument? document;
        try
        {
            document = JsonSerializer.Deserialize<RuleDocument>(text, Json);
        }
        catch (JsonException error)
        {
            string place = $"line {error.LineNumber + 1}, at {Phrases.OneLine(error.Path)}";
            throw new BadRuleException($"this is not a saved rule: something is malformed, missing or unknown in {place}. {Cure}");
        }

        Require(document is not null, "it is empty");
        Require(document.Format == CurrentFormat, $"it has format {document.Format}, and this version reads format {CurrentFormat}");
        Require((document.AffineRule is null) != (document.ItemRule is null), "it must have either an affineRule or an itemRule");
        if (SavedMarket.Of(market).FindDifference(document.Market) is { } difference)
            throw new BadRuleException($"this rule was saved for another market: {difference}. {Cure}");
        return document;
    }

    public static void Require([DoesNotReturnIf(false)] bool sound, string fault)
    {
        if (!sound)
            throw new BadRuleException($"this rule cannot be used, as {fault}. {Cure}");
    }

    /// <summary>The figure of each of these items, where the document names exactly them.</summary>
    public static T[] ByName<T>(Dictionary<string, T> figures, IReadOnlyList<Item> items, string what)
    {
        Require(figures.Count == items.Count && items.All(item => figures.ContainsKey(item.Name)), $"{what} do not name the right items");
        return [.. items.Select(item => figures[item.Name])];
    }

    public void Write(Utf8JsonWriter json) => JsonSerializer.Serialize(json, this, Json);
}

/// <param name="Groups">One for each buyer entry that has buyers.</param>
/// <param name="Keep">The worth of each number of units unsold, from none to all that could be sold; empty where it is always zero.</param>
internal sealed record SavedAffineRule(SavedGroup[] Groups, double[] Keep);

/// <param name="Name">The entry's.</param>
/// <param name="Weight">Multiplies her surplus over the bundle's reserve.</param>
/// <param name="Reserves">By item.</param>
/// <param name="BundleTerms">Added to the reserves of a bundle of 1, 2 and so on units.</param>
internal sealed record SavedGroup(string Name, double Weight, Dictionary<string, double> Reserves, double[] BundleTerms);

/// <summary>Both lists are empty under welfare, where a score is the bid less the unit's cost.</summary>
internal sealed record SavedItemRule(SavedLadderUse[] Buyers, SavedLadder[] Ladders);

/// <summary>For each of her items, the place of its ladder in the list, from 0.</summary>
internal sealed record SavedLadderUse(string Name, Dictionary<string, int> Ladders);

internal sealed record SavedLadder(double[] Bids, double[] Scores);
