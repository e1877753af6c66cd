using System.Collections.Concurrent;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers.SealedBid.Affine;

namespace ExAnte.Engine.Composers.SealedBid.Tuning;

/// <summary>
/// Climbs the expected profit, which has no gradient that one sale could show. Each drawn sale is played a little to either side of the
/// point in a random direction, and Adam's method follows the differences. Every job has its own random stream, so threads change nothing.
/// </summary>
internal sealed class Ascent(AffineLayout layout, ParameterMap map, Func<IProfitProbe> newProbe, ulong seed)
{
    private const int Lanes = IProfitProbe.Lanes;
    private const double MeanMemory = 0.9,
        SquareMemory = 0.99;
    private const double AveragedShare = 0.3;

    private readonly ConcurrentBag<Prober> _idle = [];

    /// <summary>The mean of the last points of a climb.</summary>
    public double[] Climb(double[] start, Pace pace, ulong stream, Workers workers, Action stepDone)
    {
        double[] point = [.. start];
        double[] mean = new double[point.Length],
            square = new double[point.Length],
            average = new double[point.Length];
        double[][] gradients = [.. Enumerable.Range(0, pace.Jobs).Select(_ => new double[point.Length])];
        int averaged = (int)Math.Ceiling(AveragedShare * pace.Steps);
        for (int step = 0; step < pace.Steps; step++)
        {
            var (reach, rate) = pace.At(step);
            ForEachJob(pace.Jobs, stream, step * pace.Jobs, workers, (prober, job) => prober.Differentiate(point, reach, gradients[job]));
            double meanWeight = 1 - Math.Pow(MeanMemory, step + 1),
                squareWeight = 1 - Math.Pow(SquareMemory, step + 1);
            for (int at = 0; at < point.Length; at++)
            {
                double slope = 0;
                foreach (double[] gradient in gradients)
                    slope += gradient[at];
                mean[at] += (1 - MeanMemory) * (slope - mean[at]);
                square[at] += (1 - SquareMemory) * ((slope * slope) - square[at]);
                if (square[at] > 0 && double.IsFinite(square[at]))
                    point[at] += rate * mean[at] / meanWeight / Math.Sqrt(square[at] / squareWeight);
                if (step >= pace.Steps - averaged)
                    average[at] += point[at] / averaged;
            }

            stepDone();
        }

        return average;
    }

    /// <summary>The point that earns most on the same sales.</summary>
    public double[] Best(double[][] points, int jobs, ulong stream, Workers workers)
    {
        double[][] profits = [.. points.Select(_ => new double[jobs])];
        ForEachJob(jobs, stream, 0, workers, (prober, job) =>
        {
            for (int at = 0; at < points.Length; at++)
                profits[at][job] = prober.Appraise(points[at]);
        });
        return points.Zip(profits).MaxBy(tried => tried.Second.Sum()).First;
    }

    private void ForEachJob(int jobs, ulong stream, int firstTurn, Workers workers, Action<Prober, int> run) =>
        workers.For(jobs, job =>
        {
            Prober prober = _idle.TryTake(out Prober? idle) ? idle : new(layout, map, newProbe());
            prober.Draw(seed, stream, firstTurn + job);
            run(prober, job);
            _idle.Add(prober);
        });

    private sealed class Prober(AffineLayout layout, ParameterMap map, IProfitProbe probe)
    {
        private readonly RandomSource _random = new(0);
        private readonly AffineTerms[] _terms = [.. Enumerable.Range(0, Lanes).Select(_ => new AffineTerms(layout))];
        private readonly double[] _signs = new double[Lanes * map.Count];
        private readonly double[] _shifted = new double[map.Count];
        private readonly double[] _above = new double[Lanes];
        private readonly double[] _below = new double[Lanes];

        public void Draw(ulong seed, ulong stream, int turn)
        {
            _random.Restart(seed, stream, (ulong)turn);
            probe.Draw(_random, turn);
        }

        public double Appraise(double[] point)
        {
            Measure(point, 0, _above);
            return _above.Sum();
        }

        public void Differentiate(double[] point, double reach, double[] gradient)
        {
            foreach (ref double sign in _signs.AsSpan())
                sign = ((long)_random.NextBits() >> 63) | 1;
            Measure(point, reach, _above);
            Measure(point, -reach, _below);
            Array.Clear(gradient);
            for (int lane = 0; lane < Lanes; lane++)
            {
                double slope = (_above[lane] - _below[lane]) / reach;
                for (int at = 0; at < gradient.Length; at++)
                    gradient[at] += slope * _signs[(lane * gradient.Length) + at];
            }
        }

        private void Measure(double[] point, double reach, double[] profits)
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                for (int at = 0; at < point.Length; at++)
                    _shifted[at] = point[at] + (reach * _signs[(lane * point.Length) + at]);
                map.Write(_shifted, _terms[lane]);
            }

            probe.Measure(_terms, profits);
        }
    }
}
