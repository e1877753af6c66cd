using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Files.Writing;

namespace ExAnte.Host.Output.Plans;

/// <summary>
/// The first column of an exported table: each turn of a listed order, or each time at which a season's offers can change.
/// </summary>
internal sealed class ScheduleMoments(SequentialPlan plan)
{
    private readonly CheckedMarket _market = plan.Market;
    private readonly Season? _season = plan.Market.Season;
    private readonly double[] _times = plan.Market.Season is { } season ? StatedTimes(season, plan.PriceTimes) : [];
    private (double Time, string Text) _lastDate = (double.NaN, "");

    public string Header => _season is null ? "turn" : "time";

    public long Count => _season is null ? _market.BuyerCount : _times.Length;

    /// <summary>One turn for each moment.</summary>
    public IEnumerable<Turn> Each => _season is null ? Turn.All(plan.Policy.Queue) : AtEachTime([.. _market.Present.Take(1)]);

    /// <summary>At each moment, a turn for every kind of buyer who may be served then.</summary>
    public IEnumerable<Turn> EachBuyer => _season is null ? Each : AtEachTime(_market.Present);

    public CsvWriter Write(CsvWriter csv, Turn turn)
    {
        double time = turn.Moment.Time;
        if (_season is null)
            return csv.Number(turn.Kind.FirstOrdinal + turn.Copy + 1);
        if (_season.Start is null)
            return csv.Number(SeasonTimes.Number(_season, time));
        if (_lastDate.Time != time)
            _lastDate = (time, SeasonTimes.Date(_season, time));
        return csv.Text(_lastDate.Text);
    }

    private static double[] StatedTimes(Season season, IReadOnlyList<double> times) =>
        [.. times.Select(time => SeasonTimes.Stated(season, time)).Where(season.Contains).Distinct()];

    private IEnumerable<Turn> AtEachTime(BuyerKind[] kinds) =>
        _times.SelectMany(_ => kinds, (time, kind) => new Turn(kind, Moment.At(time)));
}
