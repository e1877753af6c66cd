using System.Globalization;

namespace ExAnte.Files.Markets.Seasons;

/// <summary>Reads an ISO 8601 date, with an optional time and offset.</summary>
internal static class IsoDate
{
    private static readonly string[] Times = ["HH:mm", "HH:mm:ss.FFFFFFF"];

    private static readonly string[] Formats =
    [
        "yyyy-MM-ddK",
        .. Times.SelectMany(time => new[] { $"yyyy-MM-dd'T'{time}K", $"yyyy-MM-dd {time}K", $"yyyy-MM-dd'T'{time}zz" }),
    ];

    /// <summary>The date, in UTC if it states no offset; null where the text is no such date.</summary>
    public static DateTimeOffset? Parse(string text) =>
        DateTimeOffset.TryParseExact(text, Formats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset date)
            ? date
            : null;
}
