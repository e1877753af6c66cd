using System.Text;
using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Files.Markets;
using ExAnte.Tests.Support;
using static ExAnte.Tests.Markets.MarketFolder;

namespace ExAnte.Tests.Markets;

public sealed class MarketReaderTests : IDisposable
{
    private readonly MarketFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Options_default_as_the_manual_says_and_can_all_be_set()
    {
        Market plain = _folder.Read(OneBuyer("5"));
        Assert.Equal((Objective.Revenue, new SaleOptions(), 1), (plain.Objective, plain.Options, plain.Groups[0].Count));

        Market set = _folder.Read(
            "format: 1\nobjective: welfare\ncomposer: post-rounding\ngamma: 0.25\norder: any\ntolerance: 1e-4\n"
                + "partial-sharing: true\n"
                + OneBuyer("5").Replace("unit-demand", "budget-single-item")
        );
        Assert.Equal(Objective.Welfare, set.Objective);
        Assert.Equal(
            new()
            {
                Composer = "post-rounding",
                Gamma = new(GammaRule.Number, 0.25),
                Order = ArrivalOrder.Any,
                Tolerance = 1e-4,
                PartialSharing = true,
            },
            set.Options
        );
    }

    [Theory]
    [InlineData("7", 7, 1)]
    [InlineData("010", 10, 1)]
    [InlineData("-3", 1e-9, 0)]
    [InlineData("{uniform: {min: 2, max: 6}}", 5, 0.25)]
    [InlineData("{uniform: {min: 4, max: 4}}", 4, 1)]
    [InlineData("{uniform: {min: 0, max: 1e12}}", 25e10, 0.75)]
    [InlineData("{uniform: {min: 0, max: 1e-6}}", 25e-8, 0.75)]
    [InlineData("{exponential: {mean: 2}}", 2, 1 / Math.E)]
    [InlineData("{exponential: {mean: 0}}", 1e-9, 0)]
    [InlineData("{normal: {mean: 10, sd: 2}}", 12, 0.158655254)]
    [InlineData("{normal: {mean: 10, sd: 0}}", 10, 1)]
    [InlineData("{lognormal: {mu: 0, sigma: 0.5}}", Math.E, 0.022750132)]
    [InlineData("{pareto: {scale: 2, shape: 3}}", 4, 0.125)]
    [InlineData("{gamma: {shape: 2, scale: 3}}", 3, 2 / Math.E)]
    [InlineData("{weibull: {shape: 2, scale: 3}}", 6, 0.018315639)]
    [InlineData("{beta: {alpha: 2, beta: 1, scale: 10}}", 5, 0.75)]
    [InlineData("{beta: {alpha: 1, beta: 2}}", 0.5, 0.25)]
    [InlineData("{discrete: {values: [9, 1, 5, 5]}}", 5, 0.75)]
    [InlineData("{discrete: {values: [1, 2, 3], probabilities: [0.333, 0.333, 0.333]}}", 3, 1.0 / 3)]
    [InlineData("{discrete: {values: [1, 2, 3], probabilities: [0.33, 0.33, 0.33]}}", 3, 1.0 / 3)]
    [InlineData("{discrete: {values: [1, 2, 3], probabilities: [1/4, 50%, 0.25]}}", 2, 0.75)]
    [InlineData("{mixture: [{weight: 0.25, uniform: {min: 0, max: 8}}, {weight: 0.75, discrete: {values: [1]}}]}", 4, 0.125)]
    [InlineData("{mixture: [{weight: 3, discrete: {values: [0]}}, {weight: 1, mixture: [{weight: 1, discrete: {values: [4]}}]}]}", 4, 0.25)]
    public void A_prior_has_the_survival_of_its_closed_form(string prior, double price, double survival) =>
        Assert.Equal(survival, _folder.Prior(prior).Survival(price), 1e-8);

    [Fact]
    public void Anchors_and_merge_keys_repeat_settings_and_own_keys_win()
    {
        Market market = _folder.Read(
            """
            items: {seat: 0, box: 2}
            buyers:
              - &first {name: a, count: 0, model: additive-budget, budget: 0, values: {seat: &taste 4, " BOX ": *taste}}
              - {budget: 9, <<: *first, name: b}
            """
        );
        Assert.Equal([("a", 0, 0.0), ("b", 0, 9.0)], market.Groups.Select(group => (group.Name, group.Count, group.Buyer.Budget)));
        Assert.Equal(["seat", "box"], market.Groups[1].Buyer.Items.Select(item => item.Name));
        Assert.Equal([4.0], PriorOf(market.Groups[1], 1).PointMasses.ToArray());
    }

    [Theory]
    [InlineData("utf-8", false, "\r\n")]
    [InlineData("utf-8", true, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("latin1", false, "\r")]
    public void A_market_reads_the_same_in_any_encoding(string name, bool mark, string lineEnd)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        string yaml = OneBuyer("5").Replace("fans", "caf\u00E9").Replace("\n", lineEnd);
        Assert.Equal("caf\u00E9", _folder.ReadFile([.. mark ? encoding.Preamble : [], .. encoding.GetBytes(yaml)]).Groups[0].Name);
    }

    [Fact]
    public void No_break_spaces_from_a_web_page_count_as_spaces() =>
        Assert.Equal(0.5, PriorOf(_folder.Read(OneBuyer("{uniform: {min: 0, max: 2}}").Replace(' ', '\u00A0')).Groups[0]).Survival(1));

    [Fact]
    public void Items_that_differ_only_in_case_stay_apart_and_need_their_exact_names()
    {
        const string Market = "items: {ab: 1, AB: 2}\nbuyers: [{name: b, model: unit-demand, values: {ITEM: 5}}]";
        Assert.Equal(2, _folder.Read(Market.Replace("ITEM", "AB")).Groups[0].Buyer.Items[0].Supply);
        Assert.Contains("could be the item 'ab' or 'AB'", Refusal(() => _folder.Read(Market.Replace("ITEM", "Ab"))));
    }

    [Fact]
    public void Equal_types_merge_and_an_item_left_out_is_worth_nothing()
    {
        TypeTable types = (TypeTable)
            _folder
                .Read(
                    """
                    items: {a: 1, b: 1}
                    buyers:
                      - name: x
                        model: correlated-matroid
                        types:
                          - {probability: 0.25, values: {b: 3}}
                          - {probability: 0.5, values: {a: 1, b: 2}}
                          - {probability: 0, values: {a: 9}}
                          - {probability: 0.25, values: {a: 0, b: 3}}
                    """
                )
                .Groups[0]
                .Buyer.Values;
        Assert.Equal(["b", "a"], types.Items.Select(item => item.Name));
        Assert.Equal((2, 0.5), (types.Count, types.Probability(0)));
        Assert.Equal<double>([3, 0, 2, 1], [.. types.Values(0), .. types.Values(1)]);
    }

    [Fact]
    public void A_table_of_types_is_filtered_weighted_and_merged_and_its_file_is_listed()
    {
        string table = _folder.Files.Write("data/types.csv", "town,x,y,n\nA,1,2,1\nB,7,7,9\nA,3,4,4\nA,1,2,3\nA,NA,4,2\n");
        string path = _folder.Files.Write(
            "m.yaml",
            """
            items: {a: 1, b: 1}
            buyers: [{name: x, model: correlated-matroid, types: {file: data/types.csv, columns: {a: y, b: 2}, weight: n, where: {town: a}}}]
            """
        );
        var (market, files) = MarketReader.Read(path, TestModels.All, Workers.Single, _folder.Warnings.Add);
        TypeTable types = (TypeTable)market.Groups[0].Buyer.Values;
        Assert.Equal<double>([2, 1, 4, 3, 0.5], [.. types.Values(0), .. types.Values(1), types.Probability(0)]);
        Assert.Equal([path, table], files);
        Assert.Equal(8, Assert.Single(market.Samples).Size);
        _folder.AssertWarned("skipped 1 row");
    }

    [Fact]
    public void A_number_that_a_comma_may_have_split_in_a_list_gets_a_warning()
    {
        _folder.Prior("{discrete: {values: [100,200,300]}}");
        Assert.Empty(_folder.Warnings);
        _folder.Prior("{discrete: {values: [900, 1,200]}}");
        _folder.AssertWarned("'1,200' was read as two numbers");
    }

    [Fact]
    public void A_model_that_crashes_is_a_fault_that_names_it()
    {
        RefusalException fault = Assert.ThrowsAny<RefusalException>(() =>
            _folder.Read("items: {a: 1}\nbuyers: [{name: x, model: confused, size: 3}]", models: [new Confused()])
        );
        Assert.Equal(FailureKind.Fault, fault.Kind);
        Assert.Contains("'confused'", fault.Message);
    }

    private sealed class Confused : IBuyerModel
    {
        public string Name => "confused";

        public string Description => "Reads a number as a prior.";

        public IReadOnlyList<Key> Keys => [new("size", Shape.Number, "A number.")];

        public IReadOnlyList<string> Examples => [];

        public IBuyer Build(ISetting settings, Objective objective) => (IBuyer)settings["size"].AsPrior();
    }
}
