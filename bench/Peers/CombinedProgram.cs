using ExAnte.Engine.Markets;

namespace ExAnte.Bench.Peers;

/// <summary>The relaxation as one linear program: maximise over variables from 0 to an upper limit, with rows at most a limit.</summary>
internal sealed class CombinedProgram
{
    private CombinedProgram() { }

    public List<(double Upper, double Objective)> Variables { get; } = [];

    /// <summary>The items' supplies come first.</summary>
    public List<double> Limits { get; } = [];

    public List<(int Row, int Variable, double Coefficient)> Entries { get; } = [];

    public static CombinedProgram Of(Market market)
    {
        CombinedProgram program = new();
        program.Limits.AddRange(market.Items.Select(item => (double)item.Supply));
        foreach (BuyerGroup group in market.Groups)
        {
            if (group.Buyer.Values is TypeTable types)
                program.AddHousehold(group, types);
            else
                program.AddPostedPrices(group, (IndependentValues)group.Buyer.Values);
        }

        return program;
    }

    /// <summary>
    /// A variable for each segment of each curve. A buyer with a budget is limited in revenue, and one without it in sales.
    /// </summary>
    private void AddPostedPrices(BuyerGroup group, IndependentValues values)
    {
        double budget = group.Buyer.Budget;
        int limit = NewRow(double.IsFinite(budget) ? budget : 1);
        for (int item = 0; item < values.Priors.Length; item++)
        {
            PriceCurve curve = values.Priors[item].RevenueCurve(budget);
            for (int vertex = 1; vertex < curve.Count; vertex++)
            {
                int sold = NewVariable(curve[vertex].SaleChance - curve[vertex - 1].SaleChance, group.Count * curve.SlopeTo(vertex));
                Entries.Add((limit, sold, double.IsFinite(budget) ? curve.SlopeTo(vertex) : 1));
                Entries.Add((group.Buyer.Items[item].Index, sold, group.Count));
            }
        }
    }

    /// <summary>Every type's lottery and payment, with a truthfulness row for every pair of types.</summary>
    private void AddHousehold(BuyerGroup group, TypeTable types)
    {
        int[] all = [.. Enumerable.Range(0, types.Count)];
        int[] payments = Array.ConvertAll(all, type => NewVariable(group.Buyer.Budget, group.Count * types.Probability(type)));
        int[][] chances = Array.ConvertAll(all, _ => types.Items.Select(_ => NewVariable(1, 0)).ToArray());
        void AddUtility(int row, int type, int claimed, int sign)
        {
            Entries.Add((row, payments[claimed], -sign));
            for (int item = 0; item < types.Items.Count; item++)
                Entries.Add((row, chances[claimed][item], sign * types.Values(type)[item]));
        }

        foreach (int type in all)
        {
            int rank = NewRow(SyntheticMarkets.HouseholdRank);
            for (int item = 0; item < types.Items.Count; item++)
            {
                Entries.Add((rank, chances[type][item], 1));
                Entries.Add((types.Items[item].Index, chances[type][item], group.Count * types.Probability(type)));
            }

            // Claiming her own type stands for staying away.
            foreach (int claimed in all)
            {
                int truthful = NewRow(0);
                AddUtility(truthful, type, type, -1);
                if (claimed != type)
                    AddUtility(truthful, type, claimed, 1);
            }
        }
    }

    private int NewRow(double limit)
    {
        Limits.Add(limit);
        return Limits.Count - 1;
    }

    private int NewVariable(double upper, double objective)
    {
        Variables.Add((upper, objective));
        return Variables.Count - 1;
    }
}
