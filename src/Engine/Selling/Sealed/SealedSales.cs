using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Selling.Sealed;

/// <summary>
/// Plays many sealed-bid sales with everyone bidding her values. A trial has the values that the simulator of posted prices gives it under
/// the same seed, so the two can be compared sale by sale.
/// </summary>
/// <param name="Market">One with listed buyers.</param>
/// <param name="NewClearer">Makes a thread's clearer for these bidders.</param>
/// <param name="Trials">At least 1.</param>
/// <param name="Seed">Of the values and the priority orders.</param>
internal sealed record SealedSales(CheckedMarket Market, Func<BuyerKind[], Clearer> NewClearer, int Trials, ulong Seed)
{
    private const int MostTrialsInJob = 256;
    private const int MostValuesHeld = 1 << 23;

    /// <summary>Where each kind's values really come from, if not from her own prior.</summary>
    public Func<BuyerKind, IValueDistribution>? Truth { get; init; }

    public string Phase { get; init; } = "Simulating";

    /// <summary>Shows each trial's cleared sale to the watcher, from several threads.</summary>
    public void Play(Workers workers, Action<int, Clearer> watch)
    {
        BuyerKind[] everyone = Clearer.Everyone(Market);
        bool drawnAlone = Market.Options.Order == ArrivalOrder.Any && Market.Present.Length > 1;
        int size = drawnAlone ? 1 : Math.Clamp((Trials / 4) + 1, 1, MostTrialsInJob);
        workers.For(
            ((Trials - 1) / size) + 1,
            () => new SealedBatch(this, NewClearer(everyone), size),
            (batch, job) => batch.Play(job * size, Math.Min(size, Trials - (job * size)), watch),
            Phase
        );
    }

    /// <summary>The objective in each trial.</summary>
    public double[] Outcomes(Workers workers)
    {
        double[] outcomes = new double[Trials];
        Play(workers, (trial, sale) => outcomes[trial] = sale.Outcome);
        return outcomes;
    }

    private sealed class SealedBatch(SealedSales sales, Clearer clearer, int mostTrials)
    {
        private readonly ValueDraws _draws = new();
        private readonly RandomSource _random = new(0);
        private readonly int _mostHeld = Math.Clamp(MostValuesHeld / Math.Max(1, clearer.Bids.Length), 1, mostTrials);
        private double[]? _held;

        public void Play(int firstTrial, int trials, Action<int, Clearer> watch)
        {
            int width = clearer.Bids.Length;
            _held ??= new double[_mostHeld * width];

            // The values of a huge market do not fit in memory for a whole job, so they are drawn again for each part of it.
            for (int first = 0; first < trials; first += _mostHeld)
            {
                int count = Math.Min(_mostHeld, trials - first);
                Draw(firstTrial, trials, first, count, _held);
                for (int sale = 0; sale < count; sale++)
                {
                    int trial = firstTrial + first + sale;
                    _held.AsSpan(sale * width, width).CopyTo(clearer.Bids);
                    _random.Restart(sales.Seed, ((ulong)trial << 2) | 1, 0);
                    clearer.Clear(_random);
                    watch(trial, clearer);
                }
            }
        }

        private void Draw(int firstTrial, int trials, int first, int count, double[] held)
        {
            int start = 0,
                saleWidth = clearer.Bids.Length;
            for (int bidder = 0; bidder < clearer.Bidders.Length; bidder++)
            {
                BuyerKind kind = clearer.Bidders[bidder];
                int width = kind.Items.Length;
                _random.Restart(sales.Seed, (ulong)firstTrial << 2, (ulong)bidder);
                ReadOnlySpan<double> rows = _draws.DrawGuarded(kind, sales.Truth?.Invoke(kind), trials, _random)[(first * width)..];
                for (int sale = 0; sale < count; sale++)
                {
                    for (int item = 0; item < width; item++)
                        held[(sale * saleWidth) + start + item] = rows[(sale * width) + item];
                }

                start += width;
            }
        }
    }
}
