using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Markets.Settings;

namespace ExAnte.Files.Markets.Seasons;

/// <summary>At most one buyer comes in a period, so the chances of all kinds must sum to at most 1 in each.</summary>
internal static class PeriodChances
{
    // Allows for chances that a spreadsheet has rounded.
    private const double Rounding = 1e-6;

    /// <summary>Reports the first period whose chances pass 1, at the entry that takes them there.</summary>
    public static void Check(List<CheckedEntry> entries, Season season, Scope scope)
    {
        int period = FirstCrowded(entries, season, out double total);
        if (period < 0)
            return;

        double sum = 0;
        foreach (CheckedEntry entry in entries)
        {
            for (int row = 0; row < entry.RowCount; row++)
                sum += entry.ArrivalsOf(row)!.RateAt(season, period);
            if (sum <= 1 + Rounding && entry != entries[^1])
                continue;
            scope.Error(
                entry.Arrivals!.Place,
                $"the chances of period {period + 1} sum to {Phrases.Figure(total)}, but at most one buyer comes in a period. "
                    + "Lower the arrivals, raise 'periods', or state the season by 'length'."
            );
            return;
        }
    }

    private static int FirstCrowded(List<CheckedEntry> entries, Season season, out double total)
    {
        int periods = (int)season.Length;
        SortedDictionary<int, double> changes = [];
        foreach (CheckedEntry entry in entries)
        {
            for (int row = 0; row < entry.RowCount; row++)
                AddChanges(entry.ArrivalsOf(row)!.Parts, periods, changes);
        }

        total = 0;
        foreach (var (period, change) in changes)
        {
            total += change;
            if (total > 1 + Rounding)
                return period;
        }

        return -1;
    }

    private static void AddChanges(IReadOnlyList<double> parts, int periods, SortedDictionary<int, double> changes)
    {
        int width = periods / parts.Count;
        for (int part = 0; part < parts.Count; part++)
        {
            double change = parts[part] - (part > 0 ? parts[part - 1] : 0);
            if (change != 0)
                changes[part * width] = changes.GetValueOrDefault(part * width) + (change / width);
        }
    }
}
