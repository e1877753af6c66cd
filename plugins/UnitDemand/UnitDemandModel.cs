namespace ExAnte.Plugins.UnitDemand;

/// <summary>A buyer who takes at most one of several items, valued independently.</summary>
public sealed class UnitDemandModel : IBuyerModel
{
    public string Name => "unit-demand";

    public string Description => "Takes at most one of several items, valued independently.";

    public IReadOnlyList<Key> Keys { get; } =
    [
        new(
            "values",
            Shape.PerItem(Shape.Prior),
            "The items that she chooses among, each with the prior of her value for it.",
            required: true
        ),
    ];

    public IReadOnlyList<string> Examples =>
        [
            """
                items: {aisle: 3, window: 2, exit-row: 2}
                buyers:
                  - name: travellers
                    count: 6
                    model: unit-demand
                    values:
                      aisle: {uniform: {min: 5, max: 25}}
                      window: {lognormal: {mu: 2.7, sigma: 0.4}}
                      exit-row: {discrete: {values: [8, 12, 45], probabilities: [0.5, 0.4, 0.1]}}
                """,
        ];

    public IBuyer Build(ISetting settings, Objective objective) => new UnitDemandBuyer(settings["values"]);
}
