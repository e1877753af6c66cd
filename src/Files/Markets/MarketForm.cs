using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Seasons;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Sources;
using ExAnte.Files.Markets.Stock;

namespace ExAnte.Files.Markets;

/// <summary>The keys of a market file and of its buyer entries.</summary>
internal static class MarketForm
{
    public const int Format = 1;

    private static readonly Field Name = Field.Required("name", new TextForm("a name"), "A name that no other entry or row has.");
    private static readonly Field Count = new(
        "count",
        NumberForm.Whole(Limits.Buyers),
        "The number of independent buyers with this prior. 1 by default."
    );

    private static readonly Field Arrivals = new(
        "arrivals",
        ArrivalsForm.Instance,
        "In a season, in place of count: the number of buyers expected, in all or in equal parts of the season."
    );

    /// <summary>The whole file, with the given form for one element of its buyers.</summary>
    public static RecordForm Of(Form entry) =>
        new([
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
            new("season", SeasonForm.Instance, "The time in which buyers come at random: two dates, a length, or a number of periods."),
            .. StockForms.PriceKeys,
            new(
                "confidence",
                new NumberForm("a chance above 0 and below 1, such as 0.95", double.Epsilon, Math.BitDecrement(1)) { IsShare = true },
                "Allows for sampling error in priors from data, so that the guarantee holds with this chance."
            ),
            Field.Required("items", new DeferredForm(StockForms.Items), "The units for sale of each item, such as {seat: 10}."),
            new("products", new DeferredForm(StockForms.Products), "What is sold that is made of items, such as {weekend: [fri, sat]}."),
            Field.Required(
                "buyers",
                new ListForm(new DeferredForm(entry)),
                "A list of buyer entries, each with a name, a model and the model's keys."
            ),
        ]);

    /// <summary>An entry of one model, or what all entries share where the model is not known.</summary>
    public static RecordForm Entry(IBuyerModel? model, IReadOnlyList<string> modelNames)
    {
        Field[] own = [.. model?.Keys.Select(Field.Of) ?? []];
        Field named = Field.Required("model", new DeferredForm(new KeywordForm(modelNames)), $"One of {Phrases.List(modelNames, "or")}.");
        Field[] arrivals = Declares(model, Arrivals.Name) ? [] : [Arrivals];
        return new([Name, named, Count, .. arrivals, RowsForm.EachKey("buyer"), .. own, .. TableFields(model)]) { IsOpen = model is null };
    }

    /// <summary>A model keeps any of these keys that it declares itself.</summary>
    public static Field[] TableFields(IBuyerModel? model) =>
        [.. TableKeys.All.Append(TableKeys.GroupBy).Where(field => !Declares(model, field.Name))];

    public static bool Declares(IBuyerModel? model, string name) => model is not null && model.Keys.Any(key => key.Name == name);

    public static Objective ReadObjective(MappingValue market) =>
        market.Find("objective")?.Get<string>() == "welfare" ? Objective.Welfare : Objective.Revenue;

    public static SaleOptions ReadOptions(MappingValue market)
    {
        SaleOptions usual = new();
        string? Text(string key) => market.Find(key)?.Get<string>();
        return new()
        {
            Composer = Text("composer") ?? usual.Composer,
            Gamma = Text("gamma") is { } gamma ? ReadGamma(gamma) : usual.Gamma,
            Order = Text("order") is { } order ? Keywords.Parse<ArrivalOrder>(order)!.Value : usual.Order,
            Tolerance = market.Find("tolerance")?.Get<double>() ?? usual.Tolerance,
            PartialSharing = Text("partial-sharing") == "true",
        };
    }

    private static GammaChoice ReadGamma(string text) =>
        Keywords.Parse<GammaRule>(text) is { } rule ? new(rule) : new(GammaRule.Number, NumberForm.Parse(text));

    private static NumberForm Tolerance() =>
        new(
            $"a share from {Phrases.Figure(SaleOptions.LeastTolerance)} to {Phrases.Figure(SaleOptions.GreatestTolerance)}",
            SaleOptions.LeastTolerance,
            SaleOptions.GreatestTolerance
        );
}
