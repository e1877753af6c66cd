using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Relaxation.LinearPrograms;

/// <summary>Receives a model's linear program and refuses what the contract forbids.</summary>
internal sealed class StatedProgram : IProgramBuilder
{
    private readonly BuyerKind _kind;
    private readonly List<double> _uppers = [],
        _objective = [];
    private readonly List<(int Item, int Variable, double Probability)> _sales = [];
    private readonly Dictionary<int, Item> _heldBySupply = [];

    // Once stated, a program only gains rows.
    private readonly bool _isStated;
    private List<Row> _rows = [];

    public StatedProgram(BuyerKind kind)
    {
        _kind = kind;
        Rows = Collect(buyer => buyer.StateProgram(this));
        _isStated = true;
    }

    public IReadOnlyList<double> Uppers => _uppers;

    public IReadOnlyList<double> Objective => _objective;

    public IReadOnlyList<(int Item, int Variable, double Probability)> Sales => _sales;

    /// <summary>The rows to start from.</summary>
    public IReadOnlyList<Row> Rows { get; }

    /// <summary>The positions of the rows that hold her to the supply of something of which she would take more.</summary>
    public IReadOnlyDictionary<int, Item> HeldBySupply => _heldBySupply;

    /// <summary>The left-out rows that the model finds broken.</summary>
    public List<Row> RowsAgainst(double[] values) => Collect(buyer => buyer.AddViolatedRows(values, this));

    public int AddVariable(double upper, double objective)
    {
        _kind.Require(!_isStated, "it added a variable outside StateProgram");
        _kind.Require(
            upper >= 0 && double.IsFinite(upper) && double.IsFinite(objective),
            "a variable needs a finite objective and a finite upper limit of at least 0"
        );
        _uppers.Add(upper);
        _objective.Add(objective);
        return _uppers.Count - 1;
    }

    public void AddRow(ReadOnlySpan<int> variables, ReadOnlySpan<double> coefficients, double atMost)
    {
        _kind.Require(variables.Length == coefficients.Length, "a row needs one coefficient for each variable");
        _kind.Require(atMost >= 0 && double.IsFinite(atMost), "a row needs a finite limit of at least 0");
        for (int at = 0; at < variables.Length; at++)
            _kind.Require(
                (uint)variables[at] < _uppers.Count && double.IsFinite(coefficients[at]),
                "a row needs known variables and finite coefficients"
            );
        _rows.Add(new(variables.ToArray(), coefficients.ToArray(), atMost));
    }

    public void AddSale(int item, int variable, double probability)
    {
        _kind.Require(!_isStated, "it added a sale outside StateProgram");
        _kind.Require((uint)item < _kind.Items.Length && (uint)variable < _uppers.Count, "a sale needs a known item and variable");
        _kind.Require(probability is >= 0 and <= 1, "a sale needs a probability from 0 to 1");
        _sales.Add((item, variable, probability));
        int most = Math.Min(_kind.Demand(item), _kind.Buyer.Items[item].Supply);
        if (_uppers[variable] <= most)
            return;
        if (_kind.Buyer is IInterchangeableUnits units && units.Demand(item) > most)
            _heldBySupply[_rows.Count] = _kind.Buyer.Items[item];
        _rows.Add(new([variable], [1], most));
    }

    private List<Row> Collect(Action<ILinearBuyer> state) =>
        _kind.Ask(() =>
        {
            _rows = [];
            state((ILinearBuyer)_kind.Buyer);
            return _rows;
        });
}
