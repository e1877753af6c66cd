namespace ExAnte.Plugins.BudgetSingleItem;

/// <summary>A buyer who wants one unit of one item, and may have a budget.</summary>
public sealed class BudgetSingleItemModel : IBuyerModel
{
    public string Name => "budget-single-item";

    public string Description => "Wants one unit of one item, and may have a budget.";

    public IReadOnlyList<Key> Keys { get; } =
    [
        new("values", Shape.PerItem(Shape.Prior), "The one item that she wants, and the prior of her value for it.", required: true),
        new("budget", Shape.Amount, "The most that she can pay; unlimited if left out."),
    ];

    public IReadOnlyList<Objective> Objectives => [Objective.Revenue, Objective.Welfare];

    public IReadOnlyList<string> Examples =>
        [
            """
                items: {seat: 2}
                buyers:
                  - {name: thrifty, count: 6, model: budget-single-item, budget: 20, values: {seat: {exponential: {mean: 30}}}}
                  - {name: lumpy, count: 3, model: budget-single-item, values: {seat: {discrete: {values: [20, 25, 90], probabilities: [0.5, 0.4, 0.1]}}}}
                """,
            """
                objective: welfare
                items: {grant: 2}
                buyers:
                  - {name: applicants, count: 7, model: budget-single-item, values: {grant: {uniform: {min: 0, max: 10}}}}
                """,
        ];

    public IBuyer Build(ISetting settings, Objective objective)
    {
        IReadOnlyList<(ISetting Key, ISetting Value)> values = settings["values"].AsMapping();
        if (values.Count > 1)
            throw values[1]
                .Key.Refuse(
                    "this model takes one item. For several, use the model unit-demand (she buys one) or additive-budget (she buys any)."
                );
        ISetting? budget = settings.Find("budget");
        if (budget is not null && objective == Objective.Welfare)
            throw budget.Refuse(
                "this model serves welfare only without a budget. Remove the budget, or list her types under the model correlated-matroid."
            );
        return new SingleItemBuyer(
            values[0].Key.AsItem(),
            values[0].Value.AsPrior(),
            budget?.AsNumber() ?? double.PositiveInfinity,
            objective
        );
    }
}
