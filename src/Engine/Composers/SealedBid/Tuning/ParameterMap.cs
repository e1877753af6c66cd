using ExAnte.Engine.Composers.SealedBid.Affine;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling.Sealed;

namespace ExAnte.Engine.Composers.SealedBid.Tuning;

/// <summary>
/// Turns any point of the space that tuning searches into valid terms. A coordinate is the logarithm of a weight, a reserve, or a slope of
/// the bundle terms or of keep, each in units of the spread of the values.
/// </summary>
internal sealed class ParameterMap
{
    private const int MostSlopes = 10;
    private const int SignatureDraws = 32;
    private const int DigitsKept = 4;

    private readonly AffineLayout _layout;
    private readonly (int At, double Unit)[] _reserves;
    private readonly Slopes[] _bundleSlopes;
    private readonly Slopes _keepSlopes;

    public ParameterMap(AffineLayout layout, ValueSurvey[] surveys)
    {
        _layout = layout;
        Surveys = surveys;

        // The first group's weight is 1, and the others' come first.
        Count = layout.Groups.Length - 1;
        _reserves = new (int, double)[layout.SlotCount];
        _bundleSlopes = new Slopes[layout.Groups.Length];
        double[] signatures = Signatures(layout.Market);
        foreach (var (index, group) in layout.Groups.Index())
        {
            Dictionary<(double, int, double), (int, double)> shared = [];
            foreach (var (at, item) in group.Items.Index())
            {
                var likeness = (signatures[item.Index], item.Supply, item.Forgone);
                if (!shared.TryGetValue(likeness, out _reserves[group.FirstSlot + at]))
                    _reserves[group.FirstSlot + at] = shared[likeness] = (Count++, surveys[index].UnitOf(at));
            }

            _bundleSlopes[index] = AddSlopes(group.LargestBundle > 1 ? group.LargestBundle : 0, surveys[index].Unit);
        }

        // For a lone bidder, keep can do nothing that bundle terms cannot.
        Unit = surveys.Average(survey => survey.Unit);
        _keepSlopes = AddSlopes(layout.Space is { } space && layout.Market.BuyerCount > 1 ? space.Units : 0, Unit);
    }

    public ValueSurvey[] Surveys { get; }

    public int Count { get; private set; }

    public double Unit { get; }

    public void Write(ReadOnlySpan<double> point, AffineTerms terms)
    {
        for (int slot = 0; slot < _reserves.Length; slot++)
            terms.Reserves[slot] = point[_reserves[slot].At] * _reserves[slot].Unit;

        // Keep must never fall. Taking its least slope from all, and charging that for each unit sold, changes no outcome.
        double least = _keepSlopes.Least(point);
        _keepSlopes.Accumulate(point, -least, terms.Keep);
        for (int group = 0; group < _bundleSlopes.Length; group++)
        {
            double weight = terms.Weights[group] = group == 0 ? 1 : Math.Exp(Math.Clamp(point[group - 1], -6, 6));
            _bundleSlopes[group].Accumulate(point, least / weight, terms.BundleTerms[group]);
        }
    }

    /// <summary>The terms at a point, in figures short enough to publish in full.</summary>
    public AffineTerms Rounded(double[] point)
    {
        AffineTerms terms = new(_layout);
        Write(point, terms);
        for (int slot = 0; slot < _reserves.Length; slot++)
            terms.Reserves[slot] = Round(terms.Reserves[slot], _reserves[slot].Unit);
        for (int unsold = 0; unsold < terms.Keep.Length; unsold++)
            terms.Keep[unsold] = Round(terms.Keep[unsold], Unit);
        for (int group = 0; group < _bundleSlopes.Length; group++)
        {
            terms.Weights[group] = Round(terms.Weights[group], terms.Weights[group]);
            terms.BundleTerms[group] = Array.ConvertAll(terms.BundleTerms[group], term => Round(term, Surveys[group].Unit));
        }

        return terms;
    }

    /// <summary>A point near some terms whose weights are 1 and whose keep is 0.</summary>
    public double[] PointOf(AffineTerms terms)
    {
        double[] point = new double[Count];
        for (int slot = 0; slot < _reserves.Length; slot++)
            point[_reserves[slot].At] = terms.Reserves[slot] / _reserves[slot].Unit;
        for (int group = 0; group < _bundleSlopes.Length; group++)
            _bundleSlopes[group].Fit(terms.BundleTerms[group], point);
        return point;
    }

    private static double Round(double amount, double unit)
    {
        int decimals = DigitsKept - 1 - (int)Math.Floor(Math.Log10(unit));
        double power = Math.Pow(10, Math.Abs(decimals));
        return 0.0 + (decimals >= 0 ? Math.Round(amount * power) / power : Math.Round(amount / power) * power);
    }

    /// <summary>A number for each item, which two items share where every bidder sees them alike.</summary>
    private static double[] Signatures(CheckedMarket market)
    {
        double[] signatures = new double[market.Items.Count];
        double[] draws = new double[SignatureDraws];
        foreach (BuyerKind kind in market.Present)
        {
            var priors = kind.TakesOneUnit() || kind.AddsUpValues() ? kind.Buyer.Values as IndependentValues : null;
            for (int item = 0; item < kind.Items.Length; item++)
            {
                RandomSource random = new((ulong)kind.Index);
                if (priors is null)
                    Array.Fill(draws, item + 1);
                else
                    priors.Priors[item].Draw(random, draws);
                signatures[kind.Items[item]] += Lot.UnitCost(kind, item) + draws.Sum(draw => draw * random.NextDouble());
            }
        }

        return signatures;
    }

    private Slopes AddSlopes(int units, double unit)
    {
        Slopes slopes = new(Count, Math.Min(units, MostSlopes), units, unit);
        Count += slopes.Count;
        return slopes;
    }

    /// <summary>Coordinates that give a function of a number of units its slopes, each over an equal stretch.</summary>
    private readonly record struct Slopes(int First, int Count, int Units, double Unit)
    {
        public double Least(ReadOnlySpan<double> point)
        {
            double least = Count == 0 ? 0 : double.PositiveInfinity;
            foreach (double slope in point.Slice(First, Count))
                least = double.MinNative(least, slope * Unit);
            return least;
        }

        public void Accumulate(ReadOnlySpan<double> point, double addedSlope, double[] function)
        {
            for (int units = 1; units < function.Length; units++)
                function[units] = function[units - 1] + ((Count == 0 ? 0 : point[At(units)] * Unit) + addedSlope);
        }

        public void Fit(double[] function, double[] point)
        {
            for (int units = 1; units <= Units; units++)
                point[At(units)] += (function[units] - function[units - 1]) / Unit * Count / Units;
        }

        private int At(int units) => First + ((units - 1) * Count / Units);
    }
}
