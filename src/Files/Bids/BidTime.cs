using System.Globalization;
using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Markets.Seasons;

namespace ExAnte.Files.Bids;

/// <summary>A time in a season as people write it: a date, or else a number, which counts from 0, or from 1 where it is a period.</summary>
internal readonly record struct BidTime(double Number, DateTimeOffset? Date = null)
{
    /// <summary>The way to write a time since the season's start.</summary>
    public static BidTime Of(Season season, double time) =>
        season.Start is null ? new(season.HasPeriods ? time + 1 : time) : new(0, season.DateAt(time));

    /// <summary>Null unless the season has dates and the text is one. With no offset of its own, it takes the season's.</summary>
    public static BidTime? ParseDate(string text, Season season)
    {
        if (season.Start is not { } start || IsoDate.Parse(text) is not { } date)
            return null;
        bool hasOffset = text.AsSpan("yyyy-MM-dd".Length).ContainsAny("Zz+-");

        // An offset could carry the calendar's first and last days out of it.
        return new(0, hasOffset || date.Year is 1 or 9999 ? date : new DateTimeOffset(date.DateTime, start.Offset));
    }

    /// <summary>What a time in this season must be, to follow "Give".</summary>
    public static string Expected(Season season) =>
        season.HasPeriods ? $"the period, a whole number from 1 to {Phrases.Figure(season.Length)}"
        : season.Start is null ? $"a number from 0 up to, but not including, {Phrases.Figure(season.Length)}"
        : $"an ISO date from {Of(season, 0)} up to, but not including, {Of(season, season.Length)}, or the days since that start";

    /// <summary>Reads what <see cref="Write"/> wrote, if the object has a time.</summary>
    public static BidTime? Read(JsonElement parent)
    {
        if (!parent.TryGetProperty("time"u8, out JsonElement time))
            return null;
        return time.ValueKind == JsonValueKind.Number ? new(time.GetDouble()) : new(0, time.GetDateTimeOffset());
    }

    /// <summary>The time since the season's start.</summary>
    public double In(Season season) =>
        Date is { } date ? season.TimeAt(date)
        : season.HasPeriods ? Number - 1
        : Number;

    /// <summary>Why nobody can come at this time, or null.</summary>
    public string? Fault(Season season)
    {
        if (!season.Contains(In(season)))
            return $"the time {this} is outside the season. Give {Expected(season)}.";
        return season.HasPeriods && !double.IsInteger(Number) ? $"the time {this} is no period. Give {Expected(season)}." : null;
    }

    public void Write(Utf8JsonWriter json)
    {
        if (Date is null)
            json.WriteNumber("time"u8, Number);
        else
            json.WriteString("time"u8, ToString());
    }

    public override string ToString()
    {
        if (Date is not { } date)
            return Number.ToString(CultureInfo.InvariantCulture);
        string offset = date.Offset == TimeSpan.Zero ? "'Z'" : "zzz";
        return date.ToString($"yyyy-MM-dd'T'HH:mm:ss.FFFFFFF{offset}", CultureInfo.InvariantCulture);
    }
}
