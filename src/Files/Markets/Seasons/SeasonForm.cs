using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;

namespace ExAnte.Files.Markets.Seasons;

/// <summary>The three ways to state a season.</summary>
internal static class SeasonForm
{
    private const string Date = "a date such as 2027-03-01 or 2027-03-01T09:00+01:00";

    public static Form Instance { get; } =
        new DerivedForm(
            new RecordForm(
                new("length", new NumberForm("a length from 0.000000001 to 1e15", 1e-9, 1e15), "In any unit of time.", Presence.Choice),
                new("from", new TextForm(Date), "The first moment, in ISO 8601. The unit of time is then the day.", Presence.Choice),
                new("to", new TextForm(Date), "The first moment after the season."),
                new(
                    "periods",
                    new NumberForm("a whole number of at least 1", 1, Limits.Buyers) { IsWhole = true, HasLimit = true },
                    "The number of periods, in each of which at most one buyer comes.",
                    Presence.Choice
                )
            ),
            (record, scope) => scope.Derive(record, _ => Read((MappingValue)record))
        );

    private static Season Read(MappingValue record)
    {
        if (record.Find("from") is { } from)
            return Between(from, record["to"]);
        if (record.Find("to") is { } stray)
            throw stray.Refuse("'to' goes with 'from'. Remove it, or state the season by those two dates alone.");
        return record.Find("periods") is { } periods ? new(periods.Get<double>(), HasPeriods: true) : new(record["length"].Get<double>());
    }

    private static Season Between(Value from, Value to)
    {
        DateTimeOffset start = DateOf(from);
        DateTimeOffset end = DateOf(to);
        return end > start
            ? new((end - start).TotalDays, Start: start)
            : throw to.Refuse("the season must end after it starts. Write a later date: 'to' is the first moment after the season.");
    }

    private static DateTimeOffset DateOf(Value text) =>
        IsoDate.Parse(text.Get<string>()) ?? throw text.Refuse($"expected {Date}, but this is {Phrases.Quote(text.Get<string>())}.");
}
