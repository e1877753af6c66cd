using ExAnte;

namespace CostToServe;

/// <summary>A buyer who costs the seller something to serve, such as delivery, so that the sale maximises profit.</summary>
public sealed class CostToServeModel : IBuyerModel
{
    public string Name => "cost-to-serve";

    public string Description => "Wants one unit of one item, and each sale to her costs the seller a fixed amount.";

    public IReadOnlyList<Key> Keys =>
        [
            new("values", Shape.PerItem(Shape.Prior), "The item that she wants, with the prior of her value.", required: true),
            new("cost", Shape.Amount, "What a sale to her costs the seller.", required: true),
        ];

    public IReadOnlyList<string> Examples
    {
        get
        {
            using StreamReader market = new(typeof(CostToServeModel).Assembly.GetManifestResourceStream("market.yaml")!);
            return [market.ReadToEnd()];
        }
    }

    public IBuyer Build(ISetting settings, Objective objective)
    {
        if (settings["values"].AsMapping() is not [var (item, prior)])
            throw settings["values"].Refuse("A cost-to-serve buyer wants one item. Give each further item an entry of its own.");
        return new CostlyBuyer(item.AsItem(), prior.AsPrior(), settings["cost"].AsNumber());
    }
}
