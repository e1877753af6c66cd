using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Relaxation;

/// <summary>Moves each scarce item's price toward the one at which demand meets supply, halving its step whenever it overshoots.</summary>
/// <remarks>Steps are in the logarithm of the price, so the walk works at any scale of money.</remarks>
internal sealed class PriceWalk
{
    private const double FirstStep = 0.5,
        GreatestStep = 4;

    // Below this share of its starting guess a price counts as zero.
    private const double Free = 1e-10;

    private readonly CheckedMarket _market;
    private readonly (double Guess, double Price, double Step, int Direction, int Run)[] _items;

    public PriceWalk(CheckedMarket market, double[] guesses) =>
        (_market, _items) = (market, Array.ConvertAll(guesses, guess => (guess, guess, FirstStep, 0, 0)));

    public double[] Prices => PricesAt(0);

    /// <summary>The greatest step of any item that has a price.</summary>
    public double Precision =>
        _items.Where((walk, item) => _market.IsScarce(item) && walk.Price > 0).Select(walk => walk.Step).DefaultIfEmpty().Max();

    /// <summary>The prices some steps above or below the current ones.</summary>
    public double[] PricesAt(double steps) =>
        [
            .. _items.Select(
                (walk, item) =>
                    _market.Supplies[item] == 0 ? IResponder.Prohibitive
                    : _market.IsScarce(item) ? walk.Price * Math.Exp(steps * walk.Step)
                    : 0
            ),
        ];

    /// <summary>Goes on from the present prices with steps of this size, for demand that may have changed.</summary>
    public void Restart(double step)
    {
        for (int item = 0; item < _items.Length; item++)
            _items[item] = (_items[item].Guess, _items[item].Price, step, 0, 0);
    }

    public void Step(double[] demand)
    {
        for (int item = 0; item < _items.Length; item++)
        {
            var (guess, price, step, last, run) = _items[item];
            int direction = demand[item] > _market.Supplies[item] ? 1 : -1;
            run = direction == last ? run + 1 : 0;
            step =
                direction == -last ? step / 2
                : run >= 2 ? Math.Min(GreatestStep, step * 1.6)
                : step;
            price =
                price > 0 ? price * Math.Exp(direction * step)
                : direction > 0 ? guess * Math.Sqrt(Free)
                : 0;
            _items[item] = (guess, price < guess * Free ? 0 : price, step, direction, run);
        }
    }
}
