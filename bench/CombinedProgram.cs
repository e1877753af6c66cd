using System.Diagnostics;
using ExAnte.Engine.Markets;
using Google.OrTools.LinearSolver;

namespace ExAnte.Bench;

/// <summary>The baseline: the whole relaxation as one linear program, handed to HiGHS's interior point method, its fastest here.</summary>
internal sealed class CombinedProgram : IDisposable
{
    private readonly Solver _solver = Solver.CreateSolver("HIGHS_LP");
    private readonly Constraint[] _supplies;

    private CombinedProgram(Market market) => _supplies = [.. market.Items.Select(item => Row(item.Supply))];

    /// <summary>The optimum, and the time of the solve alone.</summary>
    public static (double Optimum, double Seconds) Solve(Market market)
    {
        using CombinedProgram program = new(market);
        foreach (BuyerGroup group in market.Groups)
        {
            if (group.Buyer.Values is TypeTable types)
                program.AddHousehold(group, types);
            else
                program.AddPostedPrices(group, (IndependentValues)group.Buyer.Values);
        }

        program._solver.Objective().SetMaximization();
        program._solver.SetSolverSpecificParametersAsString("solver=ipm\noutput_flag=false");
        var clock = Stopwatch.StartNew();
        return program._solver.Solve() is var status && status == Solver.ResultStatus.OPTIMAL
            ? (program._solver.Objective().Value(), clock.Elapsed.TotalSeconds)
            : throw new InvalidOperationException($"HiGHS ended with {status}.");
    }

    public void Dispose() => _solver.Dispose();

    /// <summary>
    /// A variable for each segment of each curve. A buyer with a budget is limited in revenue, and one without it in sales.
    /// </summary>
    private void AddPostedPrices(BuyerGroup group, IndependentValues values)
    {
        double budget = group.Buyer.Budget;
        Constraint limit = Row(double.IsFinite(budget) ? budget : 1);
        for (int item = 0; item < values.Priors.Length; item++)
        {
            PriceCurve curve = values.Priors[item].RevenueCurve(budget);
            for (int vertex = 1; vertex < curve.Count; vertex++)
            {
                Variable sold = NewVariable(curve[vertex].SaleChance - curve[vertex - 1].SaleChance, group.Count * curve.SlopeTo(vertex));
                limit.SetCoefficient(sold, double.IsFinite(budget) ? curve.SlopeTo(vertex) : 1);
                _supplies[group.Buyer.Items[item].Index].SetCoefficient(sold, group.Count);
            }
        }
    }

    /// <summary>Every type's lottery and payment, with a truthfulness row for every pair of types.</summary>
    private void AddHousehold(BuyerGroup group, TypeTable types)
    {
        int[] all = [.. Enumerable.Range(0, types.Count)];
        Variable[] payments = Array.ConvertAll(all, type => NewVariable(group.Buyer.Budget, group.Count * types.Probability(type)));
        Variable[][] chances = Array.ConvertAll(all, _ => types.Items.Select(_ => NewVariable(1, 0)).ToArray());
        void AddUtility(Constraint row, int type, int claimed, int sign)
        {
            row.SetCoefficient(payments[claimed], -sign);
            for (int item = 0; item < types.Items.Count; item++)
                row.SetCoefficient(chances[claimed][item], sign * types.Values(type)[item]);
        }

        foreach (int type in all)
        {
            Constraint rank = Row(SyntheticMarkets.HouseholdRank);
            for (int item = 0; item < types.Items.Count; item++)
            {
                rank.SetCoefficient(chances[type][item], 1);
                _supplies[types.Items[item].Index].SetCoefficient(chances[type][item], group.Count * types.Probability(type));
            }

            // Claiming her own type stands for staying away.
            foreach (int claimed in all)
            {
                Constraint truthful = Row(0);
                AddUtility(truthful, type, type, -1);
                if (claimed != type)
                    AddUtility(truthful, type, claimed, 1);
            }
        }
    }

    private Constraint Row(double limit) => _solver.MakeConstraint(double.NegativeInfinity, limit);

    private Variable NewVariable(double upper, double objective)
    {
        Variable variable = _solver.MakeNumVar(0, upper, "");
        _solver.Objective().SetCoefficient(variable, objective);
        return variable;
    }
}
