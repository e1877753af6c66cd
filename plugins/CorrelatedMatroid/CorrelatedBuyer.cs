using ExAnte.Plugins.CorrelatedMatroid.Benchmark;
using ExAnte.Plugins.CorrelatedMatroid.Matroids;
using ExAnte.Plugins.CorrelatedMatroid.Menus;

namespace ExAnte.Plugins.CorrelatedMatroid;

/// <summary>
/// Her benchmark is the best truthful menu of lotteries, and her mechanism is that menu, so nothing is lost between them.
/// </summary>
internal sealed class CorrelatedBuyer(TypeTable types, BundleRules rules, int[] wanted, double budget, Objective objective)
    : IInterchangeableUnits,
        IPostRoundable,
        IPriceTaker
{
    private readonly MenuProgram _program = new(types, new(rules.Matroid, wanted), budget, objective);

    public IReadOnlyList<Item> Items => types.Items;

    public IValueDistribution Values => types;

    public double Alpha => 1;

    public string MechanismClass => "any Bayesian-truthful mechanism that never pays a buyer, lotteries included";

    public double Budget => budget;

    public bool PaysForChances => true;

    public int Demand(int item) => wanted[item];

    public double BundleValue(ReadOnlySpan<double> values, ReadOnlySpan<int> units) => rules.Worth(values, units);

    public bool Allows(ReadOnlySpan<int> units) => rules.Allows(units);

    public void StateProgram(IProgramBuilder program) => _program.State(program);

    public void AddViolatedRows(ReadOnlySpan<double> solution, IProgramBuilder program) => _program.AddViolatedRows(solution, program);

    public IMechanism Mechanism(ReadOnlySpan<double> solution) =>
        new Menu(types, MenuPricing.Settle(types, rules, budget, _program.Read(solution)));

    public double SaleChance(IMechanism mechanism, int item, int units) => ((Menu)mechanism).SaleChance(item, units);

    public void Buy(ReadOnlySpan<double> prices, ReadOnlySpan<double> bid, RandomSource random, Purchase purchase) =>
        Shopping.Buy(rules, budget, prices, bid, random, purchase);
}
