using ExAnte.Plugins.CorrelatedMatroid.Matroids;

namespace ExAnte.Plugins.CorrelatedMatroid;

/// <summary>A buyer with a list of types, whose values may be correlated in any way, and a budget and a matroid that are public.</summary>
public sealed class CorrelatedMatroidModel : IBuyerModel
{
    private const int MostValues = 1_000_000;

    // Below this share of a bundle's value, the chances that a budget buys are lost in the solver's rounding.
    private const double LeastBudgetShare = 1e-10;

    public string Name => "correlated-matroid";

    public string Description =>
        "Has one of a list of types, a budget and limits on her bundle, and chooses from a menu of priced lotteries.";

    public IReadOnlyList<Key> Keys { get; } =
    [
        new("types", Shape.Types, "Her possible types, each a value for every item.", required: true),
        new("budget", Shape.Amount, "The most that she can pay; unlimited by default."),
        new("matroid", MatroidSettings.Shape, "The bundles that she can use; any by default. Limits count units."),
        new("demand", Shape.PerItem(Shape.Count), "The most units that she takes of each item; one by default."),
    ];

    public IReadOnlyList<Objective> Objectives => [Objective.Revenue, Objective.Welfare];

    public IReadOnlyList<string> Examples =>
        [
            """
                items: {east: 2, west: 2, bridge: 1}
                buyers:
                  - name: operators
                    count: 4
                    model: correlated-matroid
                    budget: 11
                    matroid:
                      graphic: {east: [hub, port], west: [hub, mill], bridge: [port, mill]}
                    types:
                      - {probability: 0.5, values: {east: 3, west: 4, bridge: 2}}
                      - {probability: 0.3, values: {east: 7, west: 2, bridge: 6}}
                      - {probability: 0.2, values: {east: 8, west: 9, bridge: 5}}
                """,
            """
                objective: welfare
                items: {desk: 6, room: 2}
                buyers:
                  - name: studios
                    count: 5
                    model: correlated-matroid
                    budget: 4
                    demand: {desk: 2}
                    matroid: {uniform: {rank: 2}}
                    types:
                      - {probability: 0.6, values: {desk: 2, room: 5}}
                      - {probability: 0.4, values: {desk: 6, room: 3}}
                """,
        ];

    public IBuyer Build(ISetting settings, Objective objective)
    {
        TypeTable types = ReadTypes(settings["types"]);
        ValuedItems items = new(types.Items);
        Matroid matroid = MatroidSettings.Read(settings.Find("matroid"), items);
        int[] wanted = ReadDemand(settings.Find("demand"), items, matroid);
        BundleRules rules = new(matroid, [.. wanted.Zip(items.All, (units, item) => Math.Min(units, item.Supply))]);
        return new CorrelatedBuyer(types, rules, wanted, ReadBudget(settings.Find("budget"), types, rules), objective);
    }

    private static TypeTable ReadTypes(ISetting setting)
    {
        TypeTable types = setting.AsTypes();
        long values = (long)types.Count * types.Items.Count;
        return values <= MostValues
            ? types
            : throw setting.Refuse(
                FormattableString.Invariant(
                    $"Types times items is {values:N0}, and the limit is {MostValues:N0} for this model. Use a sample of the rows, or fewer items."
                )
            );
    }

    private static double ReadBudget(ISetting? setting, TypeTable types, BundleRules rules)
    {
        if (setting is null)
            return double.PositiveInfinity;
        double budget = setting.AsNumber(),
            dearest = Enumerable.Range(0, types.Count).Max(type => rules.Worth(types.Values(type), rules.Demand));
        return budget == 0 || budget >= LeastBudgetShare * dearest
            ? budget
            : throw setting.Refuse(
                FormattableString.Invariant(
                    $"Her best bundle is worth {dearest:G6}, and the limit for a budget above 0 is {LeastBudgetShare:0e0} of that. Give both in the same money."
                )
            );
    }

    /// <summary>Up to one unit past the supply, from which the engine learns what one more unit would add.</summary>
    private static int[] ReadDemand(ISetting? setting, ValuedItems items, Matroid matroid)
    {
        int[] demand = [.. items.All.Select(item => Math.Min(1, item.Supply))];
        foreach (var (name, units) in setting?.AsMapping() ?? [])
        {
            if (items.Number(name) is not int number)
                continue;
            Item item = items.All[number];
            int served = Math.Min(units.AsCount(), item.Supply);
            demand[number] = served > 0 && served < units.AsCount() ? served + 1 : served;
            if (units.AsCount() > item.Supply)
                units.Warn(
                    $"The demand of {units.AsCount()} for '{item.Name}' is above its supply of {item.Supply}, so it counts as {item.Supply}."
                );
            int usable = matroid.Add(new int[matroid.StateLength], number, served);
            if (served > Math.Max(1, usable))
                units.Warn(
                    $"Her matroid allows at most {usable} of '{item.Name}'. The demand of {served} can only weaken the guarantee, so lower it."
                );
        }

        return demand;
    }
}
