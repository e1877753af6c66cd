using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Markets.Priors.Distributions;
using MathNet.Numerics;

namespace ExAnte.Engine.Evaluation.Baselines.FixedPrices;

/// <summary>What one price earns in a one-item market, from the distribution of the units sold before each buyer.</summary>
internal sealed class ExactSale(CheckedMarket market, Distribution[] laws)
{
    private const double MostWork = 3e7;
    private const double Negligible = 1e-15;
    private const int WorkOfLookUp = 20;
    private const int WorkOfPoissonTail = 500;

    private readonly ArrivalSchedule? _schedule = market.Season is null ? null : new ArrivalSchedule(market);
    private readonly int _supply = market.Supplies[0];

    /// <summary>
    /// Null unless each buyer takes one unit by a plain prior, the order is known or does not matter, and the sum is quick.
    /// </summary>
    public static ExactSale? For(CheckedMarket market)
    {
        if (market.ItemsAndProducts is not [{ Supply: int supply }])
            return null;
        double turns = market.Season is { HasPeriods: true } season ? season.Length : market.BuyerCount;
        if (turns * Math.Min(Math.Min(supply, turns), 16 * Math.Sqrt(supply)) > MostWork)
            return null;
        bool gainsDiffer = market.Objective == Objective.Welfare || market.Present.Any(kind => kind.CostsToServe is not null);
        if (gainsDiffer && market.Present.Length > 1 && market.Season is null && market.Options.Order == ArrivalOrder.Any)
            return null;
        List<Distribution> laws = [];
        foreach (BuyerKind kind in market.Present)
        {
            if (OneValue.MostUnits(kind) != 1 || OneValue.PriorOf(kind) is not { } prior)
                return null;
            laws.Add(prior.Distribution);
        }

        return new ExactSale(market, [.. laws]);
    }

    public PriceAppraisal Appraise(double[] prices)
    {
        if (double.IsInfinity(prices[0]) || _supply == 0)
            return new PriceAppraisal(prices, market.SalvageOfSupply, 1);
        IEnumerable<Stretch> stretches = _schedule is null ? ListedStretches(prices[0]) : SeasonStretches(_schedule, prices[0]);
        var (gain, work) = market.Season is { HasPeriods: false } ? SellInTime(stretches) : SellInTurns(stretches);
        int lookUps = _schedule?.Phases.Sum(phase => phase.Kinds.Length) ?? 0;
        return new PriceAppraisal(prices, market.SalvageOfSupply + gain, work + (WorkOfLookUp * (long)lookUps));
    }

    private IEnumerable<Stretch> ListedStretches(double price) => Enumerable.Range(0, laws.Length).Select(at => TurnsOf(at, price));

    private IEnumerable<Stretch> SeasonStretches(ArrivalSchedule schedule, double price)
    {
        Stretch[] ofKinds = [.. ListedStretches(price)];
        foreach (ArrivalSchedule.Phase phase in schedule.Phases)
        {
            double sales = 0;
            double gain = 0;
            foreach (var (at, rate) in phase.Kinds.Zip(phase.Rates))
            {
                sales += rate * ofKinds[at].Sales;
                gain += rate * ofKinds[at].Gain;
            }

            yield return new Stretch(phase.End - phase.Start, sales, gain);
        }
    }

    private Stretch TurnsOf(int at, double price)
    {
        BuyerKind kind = market.Present[at];
        double affordable = price > kind.Budget ? kind.Budget / price : 1;
        double chance = laws[at].Survival(price) * affordable;
        double gross = market.Objective == Objective.Revenue ? price * chance : laws[at].PartialMean(price) * affordable;
        return new Stretch(kind.Count, chance, gross - (chance * (OneValue.CostToServe(kind) + market.Items[0].Forgone)));
    }

    /// <summary>Those who would buy come as a Poisson process, so a stretch sells what it adds to the expected sales so far.</summary>
    private (double Gain, long Work) SellInTime(IEnumerable<Stretch> stretches)
    {
        double demand = 0;
        double sold = 0;
        double total = 0;
        long work = 1;
        foreach (Stretch stretch in stretches.Where(stretch => stretch.Sales > 0))
        {
            demand += stretch.Length * stretch.Sales;
            double soldAfter = (demand * SpecialFunctions.GammaUpperRegularized(_supply, demand))
                + (_supply * SpecialFunctions.GammaLowerRegularized(_supply + 1.0, demand));
            total += (soldAfter - sold) * stretch.Gain / stretch.Sales;
            sold = soldAfter;
            work += WorkOfPoissonTail;
        }

        return (total, work);
    }

    private (double Gain, long Work) SellInTurns(IEnumerable<Stretch> stretches)
    {
        // The chance of each number of units sold that leaves some in stock. Only the band from least to most holds any.
        int last = (int)Math.Min(_supply, market.Season?.Length ?? market.BuyerCount) - 1;
        double[] sold = new double[last + 2];
        sold[0] = 1;
        int least = 0;
        int most = 0;
        double inStock = 1;
        double total = 0;
        long work = sold.Length;
        foreach (var (turns, chance, gain) in stretches.TakeWhile(_ => least <= last))
        {
            work += WorkOfLookUp;
            for (int turn = 0; turn < turns && chance > 0 && least <= last; turn++)
            {
                total += inStock * gain;
                inStock -= sold[last] * chance;
                if (most < last && sold[most] > Negligible)
                    most++;
                for (int units = most; units > least; units--)
                    sold[units] += chance * (sold[units - 1] - sold[units]);
                sold[least] *= 1 - chance;
                while (least <= last && sold[least] < Negligible)
                    least++;
                work += most - least + 2;
            }
        }

        return (total, work);
    }

    /// <summary>Some turns, or a length of time, with the expected sales and gain of each turn or unit of time while stock lasts.</summary>
    private readonly record struct Stretch(double Length, double Sales, double Gain);
}
