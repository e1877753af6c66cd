using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;

namespace ExAnte.Files.Markets.Stock;

/// <summary>The keys of items and products. Both are a mapping from names, or a list of entries that may come from tables.</summary>
internal static class StockForms
{
    private static readonly NumberForm Amount = NumberForm.Amount.OrLeftOut();

    private static readonly TextForm ItemName = new("an item's name");

    public static Field[] PriceKeys { get; } =
    [
        new(
            "price-step",
            new NumberForm("a step from 0.000000001 to 1e15, such as 0.01", 1e-9, 1e15).OrLeftOut(),
            "Every posted price is a whole multiple of this. There is no step by default."
        ),
        new("min-price", Amount, "No lower price is posted."),
        new("max-price", Amount, "No higher price is posted."),
    ];

    public static Form Items { get; } = ItemsForm();

    public static Form Products { get; } = ProductsForm();

    private static EitherForm ItemsForm()
    {
        Field[] keys =
        [
            Field.Required("units", NumberForm.Count, "The units for sale."),
            new("cost", Amount, "What each unit sold costs the seller."),
            new("salvage", Amount, "What each unit left over is worth to the seller."),
            .. PriceKeys,
        ];
        EitherForm item = new(
            "a whole number of at least 0, or a mapping such as {units: 10, cost: 5}",
            scalar: NumberForm.Count,
            mapping: new RecordForm(keys)
        );
        return new(
            "a mapping such as {seat: 10}, or a list of entries",
            list: new ListForm(new RowsForm("item", keys)),
            mapping: new MappingForm(ItemName, item)
        );
    }

    private static EitherForm ProductsForm()
    {
        // A table gives every row the same columns, so a blank cell names nothing.
        ListForm oneOfEach = new(new TextForm("an item's name") { MayBeEmpty = true });
        EitherForm uses = new(
            "a list of items such as [fri, sat], or their units such as {seat: 4}",
            list: oneOfEach,
            mapping: new MappingForm(ItemName, AtLeastOne(Limits.Units))
        );
        RecordForm run = new(
            Field.Required("from", ItemName, "The first item."),
            Field.Required("length", AtLeastOne(Limits.Items), "How many items, counting the first.")
        );
        Field[] keys =
        [
            new("uses", uses, "The items that it takes: a list for one unit of each, or a mapping to units.", Presence.Choice),
            new("consecutive", run, "One unit each of items that are listed one after another, such as a stay's nights.", Presence.Choice),
            .. PriceKeys,
        ];
        EitherForm product = new(
            "a list of items such as [fri, sat], or a mapping such as {uses: {seat: 4}}",
            list: oneOfEach,
            mapping: new RecordForm(keys)
        );
        return new(
            "a mapping such as {weekend: [fri, sat]}, or a list of entries",
            list: new ListForm(new RowsForm("product", keys)) { MayBeEmpty = true },
            mapping: new MappingForm(new("a product's name"), product) { MayBeEmpty = true }
        );
    }

    private static NumberForm AtLeastOne(int limit) => new("a whole number of at least 1", 1, limit) { IsWhole = true, HasLimit = true };
}
