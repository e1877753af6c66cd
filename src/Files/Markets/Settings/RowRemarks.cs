using ExAnte.Files.Input;

namespace ExAnte.Files.Markets.Settings;

/// <summary>
/// Errors or warnings from a run of rows. For each place it keeps the first few different messages, so that one mistake is not told a
/// million times.
/// </summary>
internal sealed class RowRemarks
{
    private readonly List<Remark> _remarks = [];

    public void Add(Place place, string message, int row) => Add(new Remark(place, message, row));

    /// <summary>Takes in the remarks of later rows.</summary>
    public void Add(RowRemarks later) => later._remarks.ForEach(Add);

    /// <summary>Passes on each remark, with its row where the entry has a table.</summary>
    public void Report(Action<Position, string> report, Func<int, string>? rowPlace)
    {
        foreach (Remark remark in _remarks)
        {
            string row = rowPlace is null ? "" : $" ({rowPlace(remark.Row)}{(remark.Recurs ? ", and later rows" : "")})";
            report(remark.Place.Node.At, remark.Place.Say(remark.Message) + row);
        }
    }

    private void Add(Remark remark)
    {
        Remark? last = null;
        int kept = 0;
        foreach (Remark earlier in _remarks)
        {
            if (earlier.Place != remark.Place)
                continue;
            last = earlier;
            kept = earlier.Message == remark.Message ? RowProblems.MostShown : kept + 1;
            if (kept == RowProblems.MostShown)
                break;
        }

        if (last is not null && kept == RowProblems.MostShown)
            last.Recurs |= last.Row != remark.Row;
        else
            _remarks.Add(remark);
    }

    private sealed record Remark(Place Place, string Message, int Row)
    {
        public bool Recurs { get; set; }
    }
}
