namespace ExAnte.Plugins.Common;

/// <summary>A prior's quantiles, tabulated for searching prices. Nothing that is promised rests on this approximation.</summary>
internal sealed class ValueGrid
{
    private const int Steps = 96;
    private const int FewValues = 24;
    private const int CoarseTries = 16,
        FineRounds = 7;

    // Step i has the survival (i / Steps)^4, which resolves the tail, where scarce items are priced.
    private readonly double[] _quantiles;

    public ValueGrid(IPrior prior)
    {
        Prior = prior;
        double[] masses = prior.PointMasses.Length <= FewValues ? prior.PointMasses.ToArray() : [];
        IsFew = masses.Sum(MassAt) > 1 - 1e-9;
        _quantiles = IsFew
            ? []
            :
            [
                .. Enumerable
                    .Range(0, Steps + 1)
                    .Select(step => prior.PriceAt(Math.Clamp(Math.Pow((double)step / Steps, 4), 1e-10, 1 - 1e-4))),
            ];
    }

    public IPrior Prior { get; }

    /// <summary>Whether the prior is just a few point masses, which are then used exactly.</summary>
    public bool IsFew { get; }

    public double MassAt(double value) => Prior.Survival(value) - Prior.Survival(Math.BitIncrement(value));

    /// <summary>About the value that is reached with this probability.</summary>
    public double ValueAt(double survival)
    {
        if (IsFew)
        {
            int point = Prior.PointMasses.Length - 1;
            while (point > 0 && Prior.Survival(Prior.PointMasses[point]) < survival)
                point--;
            return Prior.PointMasses[point];
        }

        double position = Math.Sqrt(Math.Sqrt(survival)) * Steps;
        int step = Math.Min((int)position, Steps - 1);
        return double.Lerp(_quantiles[step], _quantiles[step + 1], position - step);
    }

    /// <summary>Tries prices above a cost, coarsely and then around the best, and gives the one that gains most.</summary>
    /// <param name="cost">No price at or below it is tried.</param>
    /// <param name="outcome">What a price sells, and gains over not offering the item.</param>
    /// <param name="rivals">Gives, for one of a few values, the prices at which a buyer with that value changes her mind.</param>
    public PricePoint BestPrice(double cost, Func<double, PricePoint> outcome, Func<double, IEnumerable<double>> rivals)
    {
        PricePoint best = PricePoint.NoOffer;
        bool Try(double price)
        {
            if (!(price > cost) || outcome(price) is var tried && tried.Value <= best.Value)
                return false;
            best = tried;
            return true;
        }

        if (IsFew)
        {
            foreach (double value in Prior.PointMasses)
            {
                foreach (double price in rivals(value).Prepend(value))
                    Try(price);
            }

            return best;
        }

        // Positions run over the square root of the survival, among the values above the cost.
        double reach = Prior.Survival(cost),
            centre = 0,
            width = 1.0 / CoarseTries;
        bool TryAt(double position) => position is > 0 and <= 1 && Try(OnNextMass(ValueAt(reach * position * position)));
        for (int step = 1; step <= CoarseTries && reach > 0; step++)
            centre = TryAt(step * width) ? step * width : centre;
        for (int round = 0; round < FineRounds && reach > 0; round++)
        {
            width /= 2;
            centre =
                TryAt(centre - width) ? centre - width
                : TryAt(centre + width) ? centre + width
                : centre;
        }

        return best;
    }

    /// <summary>Raises a price to the next point mass if that loses no buyer.</summary>
    private double OnNextMass(double price)
    {
        int next = ~Prior.PointMasses.BinarySearch(price);
        return next >= 0 && next < Prior.PointMasses.Length && Prior.Survival(Prior.PointMasses[next]) == Prior.Survival(price)
            ? Prior.PointMasses[next]
            : price;
    }
}
