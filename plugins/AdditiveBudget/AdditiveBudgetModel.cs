namespace ExAnte.Plugins.AdditiveBudget;

/// <summary>A buyer who takes any of several items, valued independently, as far as her budget goes.</summary>
public sealed class AdditiveBudgetModel : IBuyerModel
{
    public string Name => "additive-budget";

    public string Description => "Takes any of several items, valued independently, as far as her budget goes.";

    public IReadOnlyList<Key> Keys { get; } =
    [
        new("values", Shape.PerItem(Shape.Prior), "The items that she wants, each with the prior of her value for it.", required: true),
        new("budget", Shape.Amount, "The most that she can pay for all items together; unlimited if left out."),
    ];

    public IReadOnlyList<string> Examples =>
        [
            """
                items: {poster: 4, radio: 2, flyer: 3}
                buyers:
                  - name: sponsors
                    count: 5
                    model: additive-budget
                    budget: 45
                    values:
                      poster: {uniform: {min: 10, max: 50}}
                      radio: {exponential: {mean: 40}}
                      flyer: {discrete: {values: [5, 20, 70], probabilities: [0.5, 0.3, 0.2]}}
                """,
        ];

    public IBuyer Build(ISetting settings, Objective objective) =>
        new AdditiveBuyer(settings["values"], settings.Find("budget")?.AsNumber() ?? double.PositiveInfinity);
}
