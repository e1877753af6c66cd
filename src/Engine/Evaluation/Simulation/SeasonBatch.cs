using System.Runtime.CompilerServices;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Simulation;

/// <summary>Plays seasons one after another, since each has arrivals of its own.</summary>
internal sealed class SeasonBatch(Simulator simulator, ArrivalSchedule schedule, int mostSales) : SaleBatch(simulator, mostSales)
{
    private readonly ArrivalDraws _arrivals = new(schedule, mostSales, simulator.Truth);
    private readonly int[] _stock = new int[simulator.Policy.Layout.Full.Length];

    protected override void Play(int firstTrial, Span<double> outcomes)
    {
        _arrivals.Restart(Simulator.Seed, Label(Stream.Values, firstTrial));
        for (int sale = 0; sale < outcomes.Length; sale++)
        {
            ISaleObserver? observer = Open(firstTrial + sale, 1, _stock);
            _arrivals.BeginSeason(Simulator.From?.Time ?? 0);
            for (int count = _arrivals.NextBlock(); count > 0; count = _arrivals.NextBlock())
                outcomes[sale] += ServeBlock(count, observer);
            Close(_stock, outcomes.Slice(sale, 1), observer);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double ServeBlock(int count, ISaleObserver? observer)
    {
        double outcome = 0;
        int arrival = 0;
        try
        {
            for (; arrival < count; arrival++)
            {
                BuyerKind kind = _arrivals.KindOf(arrival);
                Moment moment = Moment.At(_arrivals.TimeOf(arrival));
                ReadOnlySpan<double> values = _arrivals.DrawValues(arrival);
                bool isOffered = Seller.BeginTurn(kind, moment);
                observer?.BeforeTurn(Seller, kind, moment, _stock, values);
                if (isOffered && Seller.MayBuy(_stock, values))
                    outcome += Serve(kind, _stock, values);
            }
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(_arrivals.KindOf(arrival).Group, error);
        }

        return outcome;
    }
}
