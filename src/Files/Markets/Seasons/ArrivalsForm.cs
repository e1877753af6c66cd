using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Sources;

namespace ExAnte.Files.Markets.Seasons;

/// <summary>The four ways to state when an entry's buyers come.</summary>
internal static class ArrivalsForm
{
    public static NumberForm Expected { get; } = new("a number of buyers of at least 0", 0, Limits.Buyers) { HasLimit = true };

    public static Form Instance { get; } =
        new EitherForm(
            "a number of buyers, a list of them such as [5, 10, 25], or a table such as {file: visits.csv, column: visits}",
            scalar: new DerivedForm(Expected, (number, scope) => scope.Derive(number, row => new Arrivals([number.Get<double>(row)]))),
            list: new DerivedForm(new ListForm(Expected), (list, scope) => FromList((ListValue)list, scope)),
            mapping: new DerivedForm(TableForm(), (record, scope) => FromTable((MappingValue)record, scope))
        );

    private static RecordForm TableForm() =>
        new([
            SampleKeys.File,
            new("column", SampleKeys.Column, "The expected numbers in equal parts of the season, a row for each part.", Presence.Choice),
            new("before-end", SampleKeys.Column, "How long before its season's end each past buyer came.", Presence.Choice),
            new("expected", Expected, "With 'before-end': the number of buyers expected in this season."),
            SampleKeys.Where,
            .. TableKeys.All,
        ]);

    private static Value? FromList(ListValue list, Scope scope)
    {
        if (Misfit(list.Elements.Length, scope.Season) is { } misfit)
            return scope.Error(list.Place, misfit);
        return scope.Derive(list, row => new Arrivals(Array.ConvertAll(list.Elements, part => part.Get<double>(row))));
    }

    private static Value? FromTable(MappingValue record, Scope scope)
    {
        if (record.Find("column") is not null && record.Find("expected") is { } stray)
            return scope.Error(stray.Place, "'expected' goes with 'before-end'. Remove it, as the column holds the expected numbers.");
        if (record.Find("before-end") is not null && record.Find("expected") is null)
            return scope.Error(record.Place, "the key 'expected' is missing. Add the number of buyers expected in this season.");
        if (scope.Season is not { } season)
            return null;
        if (record.Find("column") is not null)
            return scope.DeriveNow(record, row => FromColumn(record, row, scope));

        // Rows that differ only in their expected number read the table once.
        MappingValue source = record.Only(key => key != "expected");
        return scope.DeriveNow(record, row =>
        {
            double[] shares = scope.Shelf.Remember(source, row, () => ArrivalTables.Pace(source, row, season, scope));
            double expected = record["expected"].Get<double>(row);
            return new Arrivals(Array.ConvertAll(shares, share => share * expected));
        });
    }

    private static Arrivals FromColumn(MappingValue record, int row, Scope scope)
    {
        double[] parts = ArrivalTables.Parts(record, row, scope);
        return Misfit(parts.Length, scope.Season) is { } misfit ? throw record.Refuse(misfit) : new Arrivals(parts);
    }

    private static string? Misfit(int parts, Season? season) =>
        season is { HasPeriods: true } && season.Length % parts != 0
            ? $"{Phrases.Counted(parts, "equal part")} do not divide the season's {Phrases.Counted(season.Length, "period")}. "
                + "Give a number of parts that does, or change 'periods'."
            : null;
}
