using ExAnte.Plugins.CorrelatedMatroid.Matroids;

namespace ExAnte.Plugins.CorrelatedMatroid.Benchmark;

/// <summary>The program's variables: for each type, her expected units of every item, and then her utility or her payment.</summary>
/// <remarks>
/// Either one fixes the other. Utility makes truthfulness rows sparse, and the solver several times faster.
/// But a payment that is tiny beside her values would drown in the subtraction, so a type with such a budget keeps her payment.
/// </remarks>
internal sealed class MenuVariables
{
    private const double TinyBudgetShare = 1e-3;

    private readonly TypeTable _types;
    private readonly double _budget;
    private readonly int _items;
    private readonly int[] _mostUnits;
    private readonly double[] _mostWorth;

    public MenuVariables(TypeTable types, BundleRules rules, double budget)
    {
        (_types, _budget, _items) = (types, budget, types.Items.Count);
        _mostUnits = [.. Enumerable.Range(0, _items).Select(rules.MostOf)];
        _mostWorth = [.. Enumerable.Range(0, types.Count).Select(type => rules.Worth(types.Values(type), _mostUnits))];
    }

    /// <summary>The value of a type's best bundle.</summary>
    public double MostWorth(int type) => _mostWorth[type];

    public bool HoldsPayment(int type) => _budget < TinyBudgetShare * _mostWorth[type];

    public int UnitsOf(int type, int item) => (type * (_items + 1)) + item;

    public int MoneyOf(int type) => UnitsOf(type, _items);

    public void Declare(IProgramBuilder program, Objective objective)
    {
        for (int type = 0; type < _types.Count; type++)
        {
            ReadOnlySpan<double> values = _types.Values(type);
            double probability = _types.Probability(type),
                revenueWeight = objective == Objective.Revenue ? probability : 0;
            double valueWeight = HoldsPayment(type) ? probability - revenueWeight : probability;

            // An item that she does not value would only tempt other types and use up stock.
            for (int item = 0; item < _items; item++)
                program.AddSale(
                    item,
                    program.AddVariable(values[item] > 0 ? _mostUnits[item] : 0, valueWeight * values[item]),
                    probability
                );
            program.AddVariable(HoldsPayment(type) ? _budget : _mostWorth[type], HoldsPayment(type) ? revenueWeight : -revenueWeight);
        }
    }

    /// <summary>Adds what a type gains from the claimed type's entry, times the sign.</summary>
    public void AddUtility(RowWriter row, int type, int claimed, int sign)
    {
        ReadOnlySpan<double> values = _types.Values(type),
            claim = _types.Values(claimed);
        for (int item = 0; item < _items; item++)
            row.Add(UnitsOf(claimed, item), sign * (HoldsPayment(claimed) ? values[item] : values[item] - claim[item]));
        row.Add(MoneyOf(claimed), HoldsPayment(claimed) ? -sign : sign);
    }

    /// <summary>Adds the payment of a type whose variable is her utility, times the sign.</summary>
    public void AddPayment(RowWriter row, int type, int sign)
    {
        for (int item = 0; item < _items; item++)
            row.Add(UnitsOf(type, item), sign * _types.Values(type)[item]);
        row.Add(MoneyOf(type), -sign);
    }

    public DraftMenu Read(ReadOnlySpan<double> solution)
    {
        double[][] units = new double[_types.Count][];
        double[] payments = new double[_types.Count];
        for (int type = 0; type < _types.Count; type++)
        {
            units[type] = solution.Slice(UnitsOf(type, 0), _items).ToArray();
            payments[type] = HoldsPayment(type)
                ? solution[MoneyOf(type)]
                : DraftMenu.Dot(_types.Values(type), units[type]) - solution[MoneyOf(type)];
        }

        return new DraftMenu(_types, units, payments);
    }
}
