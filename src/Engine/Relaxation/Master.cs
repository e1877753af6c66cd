using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Relaxation.LinearPrograms;

namespace ExAnte.Engine.Relaxation;

/// <summary>Mixes each pool's columns, beside the programs of the buyers who state one, within the supply.</summary>
/// <remarks>
/// <code>
/// maximise  Σ weight·value + Σ count·(objective − cost and salvage of what is sold)
/// each pool                   Σ weight ≤ 1
/// each scarce item            Σ weight·usage + Σ count·probability·units ≤ supply
/// each item with unequal bins Σ count·probability·max(0, units − large bins) ≤ units in the small bins
/// </code>
/// The last row is all that bins add. A buyer takes one unit from a bin at most, so what exceeds the large bins must come from small ones.
/// The mirror of that row follows from the supply row, and bins of one size can share their load evenly.
/// </remarks>
internal sealed class Master : IDisposable
{
    private const int None = -1;

    private readonly CheckedMarket _market;
    private readonly LinearProgram _program = new();
    private readonly int[] _poolRows,
        _supplyRows,
        _smallBinRows;
    private readonly List<(MasterColumn Column, int Variable)> _columns = [];
    private readonly List<(int Variable, int Row, int Limit)> _overflows = [];
    private readonly ILookup<int, int> _growingRows;

    public Master(Stock stock, SaleCosts costs, int poolCount)
    {
        CheckedMarket market = _market = stock.Market;
        _poolRows = [.. Enumerable.Range(0, poolCount).Select(_ => _program.AddOpenRow(1, 1))];
        _supplyRows =
        [
            .. market.Supplies.Select((supply, item) => market.IsScarce(item) ? _program.AddOpenRow(stock[item], supply) : None),
        ];
        _smallBinRows =
        [
            .. market.Supplies.Select(
                (_, item) =>
                    Bins.Of(market, item) is { LargeCount: > 0 } bins && market.IsScarce(item)
                        ? _program.AddOpenRow(bins.SmallCapacity, bins.SmallCapacity)
                        : None
            ),
        ];
        Programs = [.. market.Present.Where(kind => kind.Buyer is not IDirectBuyer).Select(kind => Embed(kind, costs))];
        _growingRows = RowsThatGrowWithSupply().ToLookup(growing => growing.Item, growing => growing.Row);
        foreach (int row in _growingRows[stock.Raised])
            _program.AddToLimit(row, stock.Extra);
    }

    public EmbeddedProgram[] Programs { get; }

    public void Add(MasterColumn column)
    {
        // A limit that the rows already imply, with room to spare so that it takes no dual weight. It scales the column.
        double most = 1;
        foreach (var (item, usage) in column.Pool.Items.Zip(column.Usage))
            most = usage > 0 ? Math.Min(most, _market.Supplies[item] / usage) : most;
        int variable = _program.AddVariable(2 * most, column.Value);
        _program.AddTerm(_poolRows[column.Pool.Index], variable, 1);
        foreach (var (item, usage) in column.Pool.Items.Zip(column.Usage).Where(use => _supplyRows[use.First] != None))
            _program.AddTerm(_supplyRows[item], variable, usage);
        _columns.Add((column, variable));
    }

    public LinearSolution Solve() => EmbeddedProgram.SolveWithLazyRows(_program, Programs);

    public double[] Prices(LinearSolution solution) =>
        [
            .. _supplyRows.Select(
                (row, item) =>
                    _market.Supplies[item] == 0 ? IResponder.Prohibitive
                    : row == None ? 0
                    : solution.Duals[row]
            ),
        ];

    /// <summary>What one more unit adds beyond its price, by turning a small bin into a large one.</summary>
    public double BinPremium(LinearSolution solution, int item) => _smallBinRows[item] == None ? 0 : solution.Duals[_smallBinRows[item]];

    /// <summary>What one more unit adds beyond its price and its bin, by letting a buyer who wants more than the supply take it.</summary>
    public double DemandPremium(LinearSolution solution, int item) => _growingRows[item].Sum(row => solution.Duals[row]);

    /// <summary>The surplus that a new column must beat to improve the solution.</summary>
    public double Hurdle(LinearSolution solution, Pool pool) => solution.Duals[_poolRows[pool.Index]];

    /// <summary>A ceiling on what the buyers with programs earn beyond the solution's prices.</summary>
    public double ProgramSurplus(LinearSolution solution) =>
        Programs.Sum(program => program.SurplusIn(solution))
        + _overflows.Sum(overflow => solution.Slack[overflow.Variable] + (solution.Duals[overflow.Row] * overflow.Limit))
        + Enumerable.Range(0, _smallBinRows.Length).Sum(item => BinPremium(solution, item) * Bins.Of(_market, item).SmallCapacity);

    public IEnumerable<(MasterColumn Column, double Weight)> Mixture(LinearSolution solution) =>
        _columns
            .Where(entry => entry.Variable < solution.Values.Length && solution.Values[entry.Variable] > 0)
            .Select(entry => (entry.Column, solution.Values[entry.Variable]));

    public void Dispose() => _program.Dispose();

    private IEnumerable<(int Item, int Row)> RowsThatGrowWithSupply()
    {
        foreach (var (row, held) in Programs.SelectMany(program => program.HeldBySupply))
        {
            // One more unit of an item makes one more of a product only if that item alone is short, and by one unit.
            ItemUse[] lacking = Array.FindAll(held.Uses, use => _market.Supplies[use.Item] / use.Units == held.Supply);
            if (lacking is [var only] && (_market.Supplies[only.Item] + 1) % only.Units == 0)
                yield return (only.Item, row);
        }
    }

    private EmbeddedProgram Embed(BuyerKind kind, SaleCosts costs)
    {
        EmbeddedProgram program = new(_program, kind, kind.Expected);
        foreach (var (local, variable, probability) in program.Sales)
        {
            int sold = program.Shared(variable);
            double buyers = kind.Expected * probability;
            _program.AddToObjective(sold, -buyers * costs.Forgone[kind.Items[local]]);
            foreach (ItemUse use in kind.Uses(local))
                AddUse(use, sold, buyers, kind.Demand(local));
        }

        return program;
    }

    private void AddUse(ItemUse use, int sold, double buyers, int demand)
    {
        if (_supplyRows[use.Item] != None)
            _program.AddTerm(_supplyRows[use.Item], sold, buyers * use.Units);
        int largeBins = Bins.Of(_market, use.Item).LargeCount;
        double mostUnits = (double)demand * use.Units;
        if (_smallBinRows[use.Item] == None || mostUnits <= largeBins)
            return;
        int overflow = _program.AddVariable(mostUnits, 0);
        _overflows.Add((overflow, _program.AddRow([sold, overflow], [use.Units, -1], largeBins), largeBins));
        _program.AddTerm(_smallBinRows[use.Item], overflow, buyers);
    }
}
