using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Sources;

namespace ExAnte.Files.Markets;

/// <summary>The keys of a market file and of its buyer entries.</summary>
internal static class MarketForm
{
    public const int Format = 1;

    public static readonly MappingForm Items = new(new("an item's name"), NumberForm.Count);

    public static readonly Field Each = new(
        "each",
        new TextForm("a table's path"),
        "A CSV or xlsx table with one buyer in each row. $column then stands for the row's cell."
    );

    private static readonly Field Name = Field.Required("name", new TextForm("a name"), "A name that no other entry or row has.");
    private static readonly Field Count = new(
        "count",
        NumberForm.Whole(Limits.Buyers),
        "The number of independent buyers with this prior. 1 by default."
    );

    /// <summary>The whole file, with the given form for one element of its buyers.</summary>
    public static RecordForm Of(Form entry) =>
        new(
            new("format", new NumberForm($"the format {Format}", Format, Format) { IsWhole = true }, "The version of the file format."),
            new("objective", new KeywordForm(["revenue", "welfare"]), "What the seller maximises. Revenue by default."),
            new("composer", new KeywordForm(ComposerList.Choices), "How the buyers' offers become one sale. Auto by default."),
            new(
                "gamma",
                new KeywordForm(["auto", "tight", "paper"], new("a number above 0 and at most 1", double.Epsilon, 1)),
                "The chance that an item is offered in each turn."
            ),
            new("order", new KeywordForm(["listed", "any"]), "Whether buyers arrive as listed, or in an order that is unknown in advance."),
            new("tolerance", Tolerance(), "The share by which the bound may exceed the relaxation's optimum. 0.001 by default."),
            new(
                "partial-sharing",
                new KeywordForm(["true", "false"]),
                "Accepts buyers whose cost shares cover only part of their benchmark, and the lower guarantee."
            ),
            Field.Required("items", new DeferredForm(Items), "The units for sale of each item, such as {seat: 10}."),
            Field.Required(
                "buyers",
                new ListForm(new DeferredForm(entry)),
                "A list of buyer entries, each with a name, a model and the model's keys."
            )
        );

    /// <summary>An entry of one model, or what all entries share where the model is not known.</summary>
    public static RecordForm Entry(IBuyerModel? model, IReadOnlyList<string> modelNames)
    {
        Field[] own = [.. model?.Keys.Select(Field.Of) ?? []];
        Field named = Field.Required("model", new DeferredForm(new KeywordForm(modelNames)), $"One of {Phrases.List(modelNames, "or")}.");
        return new([Name, named, Count, Each, .. own, .. TableFields(model)]) { IsOpen = model is null };
    }

    /// <summary>A model keeps any of these keys that it declares itself.</summary>
    public static Field[] TableFields(IBuyerModel? model) =>
        Array.FindAll(TableKeys.All, field => model?.Keys.Any(key => key.Name == field.Name) != true);

    public static Objective ReadObjective(MappingValue market) =>
        market.Find("objective")?.Get<string>() == "welfare" ? Objective.Welfare : Objective.Revenue;

    public static SaleOptions ReadOptions(MappingValue market)
    {
        SaleOptions usual = new();
        string? Text(string key) => market.Find(key)?.Get<string>();
        return new()
        {
            Composer = Text("composer") ?? usual.Composer,
            Gamma =
                Text("gamma") is not { } gamma ? usual.Gamma
                : Keywords.Parse<GammaRule>(gamma) is { } rule ? new(rule)
                : new(GammaRule.Number, NumberForm.Parse(gamma)),
            Order = Text("order") is { } order ? Keywords.Parse<ArrivalOrder>(order)!.Value : usual.Order,
            Tolerance = market.Find("tolerance")?.Get<double>() ?? usual.Tolerance,
            PartialSharing = Text("partial-sharing") == "true",
        };
    }

    private static NumberForm Tolerance() =>
        new(
            $"a share from {Phrases.Figure(SaleOptions.LeastTolerance)} to {Phrases.Figure(SaleOptions.GreatestTolerance)}",
            SaleOptions.LeastTolerance,
            SaleOptions.GreatestTolerance
        );
}
