using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Tests.Markets;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Demand;

/// <summary>A guarantee is claimed for the true demand only where higher values can bring nothing but more profit.</summary>
public sealed class GuaranteeConfidenceTests : IDisposable
{
    private const string Sample = "{data: {file: values.csv, column: bid}}";
    private const string OneItem = $"model: unit-demand, values: {{seat: {Sample}}}";
    private const string TwoItems = $"model: unit-demand, values: {{seat: {Sample}, box: 30}}";

    private readonly MarketFolder _folder = new();

    public GuaranteeConfidenceTests() =>
        _folder.Files.Write("values.csv", $"bid,w\n{string.Concat(Enumerable.Range(1, 200).Select(value => $"{value},{value % 2}.5\n"))}");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", OneItem, 0.9)]
    [InlineData("price-step: 5", OneItem, 0.9)]
    [InlineData("", $"model: budget-single-item, budget: 50, values: {{seat: {Sample}}}", 0.9)]
    [InlineData("", $"{OneItem}}}, {{name: others, model: unit-demand, values: {{seat: 90, box: 30}}", 0.9)]
    [InlineData("", TwoItems, null)]
    [InlineData("", $"{OneItem}}}, {{name: others, {TwoItems}", null)]
    [InlineData("composer: pre-rounding", OneItem, null)]
    [InlineData("objective: welfare", $"model: budget-single-item, values: {{seat: {Sample}}}", null)]
    [InlineData("", "model: unit-demand, values: {seat: {data: {file: values.csv, column: bid, weight: w}}}", null)]
    [InlineData("", "model: unit-demand, values: {seat: {uniform: {min: 0, max: 200}}}", null)]
    public void It_is_stated_only_where_each_sampled_buyer_faces_one_price(string key, string buyer, double? expected) =>
        Assert.Equal(expected, new Planner(_folder.Read(Market(key, buyer)), Workers.Single).Plan().GuaranteeConfidence);

    [Theory]
    [InlineData(OneItem, 0.9, "The guarantee holds for the true demand with that confidence")]
    [InlineData(TwoItems, null, "none is claimed for the true demand")]
    public void The_plan_says_which_demand_its_figures_are_for(string buyer, double? expected, string note)
    {
        JsonElement plan = Exante.Run("plan", _folder.Files.Write("market.yaml", Market("", buyer)), "--json").Exits(0).Json();
        Assert.Equal(expected, plan.GetProperty("guaranteeConfidence").Deserialize<double?>());
        Assert.Contains(note, plan.GetRawText());
    }

    private static string Market(string key, string buyer) =>
        $"{key}\nconfidence: 0.9\nitems: {{seat: 2, box: 1}}\nbuyers: [{{name: fans, count: 5, {buyer}}}]";
}
