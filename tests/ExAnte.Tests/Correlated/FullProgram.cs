using ExAnte.Engine.Markets;
using ExAnte.Engine.Relaxation.LinearPrograms;

namespace ExAnte.Tests.Correlated;

/// <summary>The correlated program in payments, with every pair of types and every set of items written out.</summary>
internal static class FullProgram
{
    public static double Optimum(Market market)
    {
        var (count, buyer) = (market.Groups[0].Count, (IInterchangeableUnits)market.Groups[0].Buyer);
        TypeTable table = (TypeTable)buyer.Values;
        int[] types = [.. Enumerable.Range(0, table.Count)],
            items = [.. Enumerable.Range(0, table.Items.Count)],
            demand = Array.ConvertAll(items, buyer.Demand);
        double revenue = market.Objective == Objective.Revenue ? count : 0,
            welfare = count - revenue;
        using LinearProgram program = new();
        int[][] entries = Array.ConvertAll<int, int[]>(types, type =>
            [
                .. items.Select(item => program.AddVariable(demand[item], welfare * table.Probability(type) * table.Values(type)[item])),
                program.AddVariable(
                    Math.Min(buyer.Budget, buyer.BundleValue(table.Values(type), demand)),
                    revenue * table.Probability(type)
                ),
            ]
        );
        foreach (int type in types)
        {
            double[] gain = [.. table.Values(type), -1],
                loss = Array.ConvertAll(gain, term => -term);
            program.AddRow(entries[type], loss, 0);
            foreach (int claimed in types.Where(claimed => claimed != type))
                program.AddRow([.. entries[claimed], .. entries[type]], [.. gain, .. loss], 0);
            for (int set = 1; set < 1 << items.Length; set++)
            {
                double[] kinds = Array.ConvertAll(items, item => (double)(set >> item & 1));
                program.AddRow(entries[type].AsSpan(..^1), kinds, buyer.BundleValue(kinds, demand));
            }
        }

        foreach (int item in items)
            program.AddRow(
                [.. entries.Select(entry => entry[item])],
                [.. types.Select(type => count * table.Probability(type))],
                table.Items[item].Supply
            );
        return program.Solve().Objective;
    }
}
