using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Stock;

namespace ExAnte.Files.Markets;

/// <summary>
/// Has the models build their buyers, in parallel. Rows are cut into fixed runs, so the messages do not depend on the threads.
/// </summary>
internal static class GroupBuilder
{
    private const int RowsPerRun = 512;
    private const int MostRefusalsPerRun = 8;
    private const int ManyRows = 100_000;

    public static BuyerGroup[] Build(List<CheckedEntry> entries, Scope scope, Workers workers)
    {
        List<Run> runs = [];
        int total = 0;
        foreach (CheckedEntry entry in entries)
        {
            for (int first = 0; first < entry.RowCount; first += RowsPerRun)
                runs.Add(new(entry, first, total));
            total += entry.RowCount;
        }

        // The tables' text is garbage by now. Handing its memory back is quick while the heap is still small.
        if (total >= ManyRows)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);

        BuyerGroup[] groups = new BuyerGroup[total];
        workers.For(runs.Count, index => Build(runs[index], scope, groups), "Reading buyers");
        foreach (var ofEntry in runs.GroupBy(run => run.Offset))
        {
            RowRemarks errors = new(),
                warnings = new();
            foreach (Run run in ofEntry)
            {
                errors.Add(run.Errors);
                warnings.Add(run.Warnings);
            }

            Func<int, string>? rowPlace = ofEntry.First().Entry.Each is { } each ? each.Place : null;
            errors.Report(scope.Problems.Error, rowPlace);
            warnings.Report(scope.Problems.Warn, rowPlace);
        }

        return groups;
    }

    private static void Build(Run run, Scope scope, BuyerGroup[] groups)
    {
        CheckedEntry entry = run.Entry;
        bool hasProducts = scope.Items is [.., { IsProduct: true }];
        int end = Math.Min(run.First + RowsPerRun, entry.RowCount);
        for (int row = run.First, refusals = 0; row < end && refusals < MostRefusalsPerRun; row++)
        {
            try
            {
                Setting settings = new(entry.Settings, entry.TableRow(row), run.Warnings, entry.Each?.Groups?[row]);
                IBuyer? buyer = entry.Model.Build(settings, scope.Objective);
                groups[run.Offset + row] = buyer is null
                    ? throw new PluginFaultException(Group(row, null!), "it built no buyer")
                    : Group(row, buyer);
                if (hasProducts && SharedStock.Objection(groups[run.Offset + row], scope.Items) is { } objection)
                    throw (entry.Settings.Find("values") ?? entry.Settings).Refuse(objection);
            }
            catch (SettingException refusal)
            {
                run.Errors.Add(refusal.Place, refusal.Message, entry.TableRow(row));
                refusals++;
            }
            catch (Exception error) when (PluginFaultException.ShouldWrap(error))
            {
                throw new PluginFaultException(Group(row, null!), error);
            }
        }

        BuyerGroup Group(int row, IBuyer buyer) =>
            new(entry.NameOf(row), entry.CountOf(row), buyer, entry.Entry) { Arrivals = entry.ArrivalsOf(row) };
    }

    /// <summary>Rows of one entry from <paramref name="First"/> on. The entry's groups start at <paramref name="Offset"/>.</summary>
    private sealed record Run(CheckedEntry Entry, int First, int Offset)
    {
        public RowRemarks Errors { get; } = new();

        public RowRemarks Warnings { get; } = new();
    }
}
