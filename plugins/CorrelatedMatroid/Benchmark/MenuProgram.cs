using ExAnte.Plugins.CorrelatedMatroid.Matroids;

namespace ExAnte.Plugins.CorrelatedMatroid.Benchmark;

// For each type t, with probability f_t and values v_t, choose expected units x_t and a payment p_t:
//
//   maximise    sum of f_t p_t (revenue), or sum of f_t v_t.x_t (welfare)
//   subject to  v_t.x_t - p_t >= v_t.x_s - p_s    truthfulness, for each other type s
//               v_t.x_t - p_t >= 0                taking part
//               x_t(S) <= rank(S)                 for each set S of items
//               0 <= x_t <= demand,  0 <= p_t <= budget
//
// Truthfulness starts from each type's nearest neighbours. Its other rows, and the rank rows, are added when they are broken.
internal sealed class MenuProgram(TypeTable types, BundleRules rules, double budget, Objective objective)
{
    private const int Neighbours = 8;
    private const int LiesPerRound = 4;
    private const double Tolerance = 1e-9;

    private readonly int _items = types.Items.Count;

    public ReadOnlySpan<double> Units(ReadOnlySpan<double> solution, int type) => solution.Slice(First(type), _items);

    public double Payment(ReadOnlySpan<double> solution, int type) => solution[First(type) + _items];

    /// <summary>The most that any type receives of each item. Where buyers far outnumber units, all of these are tiny.</summary>
    public double[] LargestUnits(ReadOnlySpan<double> solution)
    {
        double[] largest = new double[_items];
        for (int type = 0; type < types.Count; type++)
        {
            for (int item = 0; item < _items; item++)
                largest[item] = Math.Max(largest[item], solution[First(type) + item]);
        }

        return largest;
    }

    public void State(IProgramBuilder program)
    {
        int[] most = [.. Enumerable.Range(0, _items).Select(rules.MostOf)];
        for (int type = 0; type < types.Count; type++)
        {
            ReadOnlySpan<double> values = types.Values(type);
            double probability = types.Probability(type);
            for (int item = 0; item < _items; item++)
            {
                // An item that she does not value would only tempt other types and use up stock.
                int units = program.AddVariable(values[item] > 0 ? most[item] : 0, objective == Objective.Welfare ? probability * values[item] : 0);
                program.AddSale(item, units, probability);
            }

            program.AddVariable(Math.Min(budget, rules.Worth(values, most)), objective == Objective.Revenue ? probability : 0);
        }

        RowWriter row = new(program);
        for (int type = 0; type < types.Count; type++)
        {
            AddUtility(row, type, type, -1);
            row.AtMost(0);
        }

        foreach (var (type, claimed) in NeighbouringPairs())
            AddTruthfulness(row, type, claimed);
    }

    public void AddViolatedRows(ReadOnlySpan<double> solution, IProgramBuilder program)
    {
        RowWriter row = new(program);
        Shortlist lies = new(LiesPerRound);
        double[] largest = LargestUnits(solution);
        for (int type = 0; type < types.Count; type++)
        {
            foreach (RankLimit limit in rules.Matroid.Exceeded(Units(solution, type), 1, Tolerance))
            {
                foreach (int item in limit.Items)
                    row.Add(First(type) + item, 1);
                row.AtMost(limit.Units);
            }

            ReadOnlySpan<double> values = types.Values(type);
            double honest = Dot(values, Units(solution, type)) - Payment(solution, type) + (Tolerance * Dot(values, largest));
            lies.Clear();
            for (int claimed = 0; claimed < types.Count; claimed++)
            {
                double gain = Dot(values, Units(solution, claimed)) - Payment(solution, claimed) - honest;
                if (gain > 0)
                    lies.Consider(claimed, gain);
            }

            foreach (int claimed in lies.Types)
                AddTruthfulness(row, type, claimed);
        }
    }

    private static double Dot(ReadOnlySpan<double> values, ReadOnlySpan<double> units)
    {
        double sum = 0;
        for (int item = 0; item < values.Length; item++)
            sum += values[item] * units[item];
        return sum;
    }

    private int First(int type) => type * (_items + 1);

    private void AddTruthfulness(RowWriter row, int type, int claimed)
    {
        AddUtility(row, type, claimed, 1);
        AddUtility(row, type, type, -1);
        row.AtMost(0);
    }

    private void AddUtility(RowWriter row, int type, int claimed, int sign)
    {
        for (int item = 0; item < _items; item++)
            row.Add(First(claimed) + item, sign * types.Values(type)[item]);
        row.Add(First(claimed) + _items, -sign);
    }

    private IEnumerable<(int Type, int Claimed)> NeighbouringPairs()
    {
        List<(int, int)> pairs = [];
        Shortlist nearest = new(Neighbours);
        for (int type = 0; type < types.Count; type++)
        {
            nearest.Clear();
            for (int other = 0; other < types.Count; other++)
            {
                if (other != type)
                    nearest.Consider(other, -SquaredDistance(types.Values(type), types.Values(other)));
            }

            foreach (int other in nearest.Types)
                pairs.AddRange((type, other), (other, type));
        }

        return pairs.Distinct();
    }

    private static double SquaredDistance(ReadOnlySpan<double> from, ReadOnlySpan<double> to)
    {
        double sum = 0;
        for (int item = 0; item < from.Length; item++)
            sum += (from[item] - to[item]) * (from[item] - to[item]);
        return sum;
    }
}
