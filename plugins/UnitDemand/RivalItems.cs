using ExAnte.Plugins.Common;

namespace ExAnte.Plugins.UnitDemand;

/// <summary>What one item must beat: the distribution of her best surplus among the others, and what the seller makes on it.</summary>
internal sealed class RivalItems
{
    private const int CellsPerItem = 12;
    private const int MostLevels = 24;

    // Undercutting by this share keeps rounding from turning a tie against the item.
    private const double Undercut = 1e-9;

    private readonly ValueGrid _grid;
    private readonly double _cost;
    private readonly List<Level> _levels = [];

    public RivalItems(ValueGrid[] grids, int item, ReadOnlySpan<double> prices, ReadOnlySpan<double> costs)
    {
        (_grid, _cost) = (grids[item], costs[item]);
        List<(int Item, Level Cell)> cells = [];
        for (int other = 0; other < grids.Length; other++)
        {
            if (other != item && double.IsFinite(prices[other]))
                AddCells(cells, other, grids[other], prices[other], prices[other] - costs[other]);
        }

        cells.Sort((one, another) => (another.Cell.Surplus, another.Cell.Price).CompareTo((one.Cell.Surplus, one.Cell.Price)));

        // From the top down: a cell is her best if no item's draw lies in a higher one.
        double[] below = [.. grids.Select(_ => 1.0)];
        double noneHigher = 1;
        foreach (var (other, cell) in cells)
        {
            double chance = below[other] > 0 ? noneHigher * Math.Min(1, cell.Chance / below[other]) : 0;
            (below[other], noneHigher) = (below[other] - cell.Chance, noneHigher - chance);
            if (chance > 0)
                _levels.Add(cell with { Chance = chance });
        }

        if (_levels.Count > MostLevels)
            _levels = Merged(_levels, (1 - noneHigher) / MostLevels);
        _levels.Add(new Level(0, noneHigher, 0, 0));
    }

    public PricePoint BestPrice() =>
        _grid.BestPrice(_cost, Outcome, value => _levels.Select(level => value - (level.Surplus * (1 + Undercut))));

    private static void AddCells(List<(int, Level)> cells, int item, ValueGrid grid, double price, double margin)
    {
        if (grid.IsFew)
        {
            foreach (double value in grid.Prior.PointMasses)
            {
                if (value >= price)
                    cells.Add((item, new Level(value - price, grid.MassAt(value), margin, price)));
            }

            return;
        }

        double chance = grid.Prior.Survival(price) / CellsPerItem;
        for (int cell = 0; cell < CellsPerItem && chance > 0; cell++)
            cells.Add((item, new Level(Math.Max(0, grid.ValueAt(chance * (cell + 0.5)) - price), chance, margin, price)));
    }

    private static List<Level> Merged(List<Level> levels, double leastChance)
    {
        List<Level> merged = [levels[0]];
        foreach (Level level in levels.Skip(1))
        {
            Level last = merged[^1];
            double weight = level.Chance / (last.Chance + level.Chance);
            if (last.Chance >= leastChance)
                merged.Add(level);
            else
                merged[^1] = new(
                    double.Lerp(last.Surplus, level.Surplus, weight),
                    last.Chance + level.Chance,
                    double.Lerp(last.Margin, level.Margin, weight),
                    last.Price
                );
        }

        return merged;
    }

    private PricePoint Outcome(double price)
    {
        double sold = 0,
            gain = 0;
        foreach (Level level in _levels)
        {
            double needed = price + level.Surplus;
            double wins = level.Chance * _grid.Prior.Survival(price >= level.Price ? needed : Math.BitIncrement(needed));
            (sold, gain) = (sold + wins, gain + (wins * (price - _cost - level.Margin)));
        }

        return new PricePoint(price, sold, gain);
    }

    private readonly record struct Level(double Surplus, double Chance, double Margin, double Price);
}
