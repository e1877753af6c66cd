using ExAnte;

namespace PLUGIN_NAMESPACE;

/// <summary>Reads a buyer from the market file. ExAnte finds every public class that implements <see cref="IBuyerModel"/>.</summary>
public sealed class Model : IBuyerModel
{
    public string Name => "MODEL_NAME";

    public string Description => "Wants one unit of one item, which may be sold only at prices from a list.";

    public IReadOnlyList<Key> Keys =>
        [
            new("values", Shape.PerItem(Shape.Prior), "The item that she wants, with the prior of her value.", required: true),
            new("prices", Shape.ListOf(Shape.Amount), "The prices that the seller may charge.", required: true),
        ];

    // 'exante plugins check' tests the model on these markets.
    public IReadOnlyList<string> Examples => [ReadEmbedded("market.yaml")];

    // The settings already have the shapes in Keys. Refuse whatever else the model cannot take.
    public IBuyer Build(ISetting settings, Objective objective)
    {
        if (settings["values"].AsMapping() is not [var (item, prior)])
            throw settings["values"].Refuse("This model sells one item. List only that one.");
        double[] prices = [.. settings["prices"].AsList().Select(price => price.AsNumber())];
        if (prices.Length == 0)
            throw settings["prices"].Refuse("List at least one price.");
        return new Buyer(item.AsItem(), prior.AsPrior(), prices);
    }

    private static string ReadEmbedded(string name)
    {
        using StreamReader reader = new(typeof(Model).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
