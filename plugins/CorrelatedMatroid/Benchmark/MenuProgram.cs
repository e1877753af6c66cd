using ExAnte.Plugins.CorrelatedMatroid.Matroids;

namespace ExAnte.Plugins.CorrelatedMatroid.Benchmark;

// For each type t, with probability f_t and values v_t, choose expected units x_t and a utility u_t. She pays p_t = v_t.x_t - u_t.
//
//   maximise    sum of f_t p_t (revenue), or sum of f_t v_t.x_t (welfare)
//   subject to  u_t >= u_s + (v_t - v_s).x_s    truthfulness, for each other type s
//               u_t >= 0                        taking part
//               x_t(S) <= rank(S)               for each set S of items
//               0 <= x_t <= demand,  0 <= p_t <= budget
//
// It starts from truthfulness toward each type's nearest neighbours, and the budgets that are likely to bind. The rest is added when
// broken.
internal sealed class MenuProgram(TypeTable types, BundleRules rules, double budget, Objective objective)
{
    // Few rows at a time keep the basis small, which saves more than the extra rounds cost.
    private const int Neighbours = 3;
    private const double Tolerance = 1e-9;

    private readonly MenuVariables _variables = new(types, rules, budget);

    public DraftMenu Read(ReadOnlySpan<double> solution) => _variables.Read(solution);

    public void State(IProgramBuilder program)
    {
        _variables.Declare(program, objective);
        RowWriter row = new(program);
        for (int type = 0; type < types.Count; type++)
        {
            // Whichever of utility and payment is not her variable needs a row to stay at least zero.
            if (_variables.HoldsPayment(type))
                _variables.AddUtility(row, type, type, -1);
            else
                _variables.AddPayment(row, type, -1);
            row.AtMost(0);
            if (_variables.MostWorth(type) > 2 * budget)
                AddBudget(row, type);
        }

        Shortlist nearest = new(Neighbours);
        for (int type = 0; type < types.Count; type++)
        {
            // The lies that bind are nearly all claims to want less.
            nearest.Clear();
            for (int other = 0; other < types.Count; other++)
            {
                if (other != type && _variables.MostWorth(other) <= _variables.MostWorth(type))
                    nearest.Consider(other, -SquaredDistance(type, other));
            }

            foreach (int claimed in nearest.Types)
                AddTruthfulness(row, type, claimed);
        }
    }

    public void AddViolatedRows(ReadOnlySpan<double> solution, IProgramBuilder program)
    {
        DraftMenu menu = Read(solution);
        RowWriter row = new(program);
        for (int type = 0; type < types.Count; type++)
        {
            foreach (RankLimit limit in rules.Matroid.Exceeded(menu.Units[type], 1, Tolerance))
            {
                foreach (int item in limit.Items)
                    row.Add(_variables.UnitsOf(type, item), 1);
                row.AtMost(limit.Units);
            }

            if (menu.Payments[type] > budget * (1 + Tolerance))
                AddBudget(row, type);
        }

        AddLies(row, menu);
    }

    /// <summary>Shields each entry from the type that gains most by taking it, and from the one that gains most for her distance.</summary>
    /// <remarks>A near type's row tends to imply those of the types behind her.</remarks>
    private void AddLies(RowWriter row, DraftMenu menu)
    {
        double[] honest = [.. Enumerable.Range(0, types.Count).Select(type => menu.Utility(type, type))];
        for (int claimed = 0; claimed < types.Count; claimed++)
        {
            (int Type, double Score) keenest = (-1, 0),
                nearest = (-1, 0);
            for (int type = 0; type < types.Count; type++)
            {
                double gain = menu.Utility(type, claimed) - honest[type];
                if (gain <= Tolerance * menu.Stakes[type])
                    continue;
                double share = gain / menu.Stakes[type],
                    slope = gain / SquaredDistance(type, claimed);
                keenest = share > keenest.Score ? (type, share) : keenest;
                nearest = slope > nearest.Score ? (type, slope) : nearest;
            }

            if (keenest.Type >= 0)
                AddTruthfulness(row, keenest.Type, claimed);
            if (nearest.Type >= 0 && nearest.Type != keenest.Type)
                AddTruthfulness(row, nearest.Type, claimed);
        }
    }

    private void AddBudget(RowWriter row, int type)
    {
        if (_variables.HoldsPayment(type))
            return;
        _variables.AddPayment(row, type, 1);
        row.AtMost(budget);
    }

    private void AddTruthfulness(RowWriter row, int type, int claimed)
    {
        _variables.AddUtility(row, type, claimed, 1);
        _variables.AddUtility(row, type, type, -1);
        row.AtMost(0);
    }

    private double SquaredDistance(int type, int other)
    {
        ReadOnlySpan<double> from = types.Values(type),
            to = types.Values(other);
        double sum = 0;
        for (int item = 0; item < from.Length; item++)
            sum += (from[item] - to[item]) * (from[item] - to[item]);
        return sum;
    }
}
