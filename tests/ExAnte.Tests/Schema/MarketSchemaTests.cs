using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using ExAnte.Files.Markets;
using ExAnte.Files.Yaml;
using ExAnte.Tests.Support;
using Json.Schema;

namespace ExAnte.Tests.Schema;

public sealed class MarketSchemaTests
{
    private const string Market = """
        gamma: 0.5
        partial-sharing: true
        items: {seat: 3}
        buyers:
          - name: firms
            each: firms.csv
            decimal: comma
            count: $n
            model: additive-budget
            budget: $budget
            values:
              seat: {mixture: [{weight: 1/3, uniform: {min: 0, max: $top}}, {weight: 2/3, data: {file: b.csv, column: 2, where: {town: A}, highest-per: id}}]}
          - {name: labs, model: correlated-matroid, matroid: {uniform: {rank: 1}}, types: [{probability: 1, values: {seat: 2}}]}
        """;

    private static readonly JsonSchema Schema = JsonSchema.FromText(MarketSchema.For(TestModels.All).ToJsonString());

    [Fact]
    public void Every_example_validates()
    {
        string[] files = Directory.GetFiles(Repository.PathOf("examples"), "*.yaml", SearchOption.AllDirectories);
        Assert.All([Market, .. TestModels.All.SelectMany(model => model.Examples), .. files.Select(File.ReadAllText)], yaml =>
            Assert.True(Validates(yaml), yaml)
        );
    }

    [Theory]
    [InlineData("gamma:", "gama:")]
    [InlineData("gamma: 0.5", "gamma: 2")]
    [InlineData("seat: 3", "seat: $units")]
    [InlineData("budget: $budget", "budgt: $budget")]
    [InlineData("budget: $budget", "budget: -1")]
    [InlineData("additive-budget", "unit-demand")]
    [InlineData("additive-budget", "additive")]
    [InlineData("uniform: {min", "unifrom: {min")]
    [InlineData("min: 0, ", "")]
    [InlineData("highest-per", "highest")]
    [InlineData("rank", "rnak")]
    [InlineData("probability", "probabilty")]
    public void A_misspelt_key_or_wrong_value_does_not(string right, string wrong) => Assert.False(Validates(Market.Replace(right, wrong)));

    private static bool Validates(string yaml) =>
        Schema.Evaluate(JsonSerializer.SerializeToElement(ToJson(YamlTree.Parse(yaml, new("market.yaml"))))).IsValid;

    private static JsonNode? ToJson(Node node) =>
        node.Kind switch
        {
            NodeKind.Mapping => new JsonObject(node.Keys.Zip(node.Children, (key, value) => KeyValuePair.Create(key.Text, ToJson(value)))),
            NodeKind.List => new JsonArray([.. node.Children.Select(ToJson)]),
            _ when !node.IsQuoted && double.TryParse(node.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
                number,
            _ when !node.IsQuoted && bool.TryParse(node.Text, out bool truth) => truth,
            _ => node.Text,
        };
}
