using System.Text;
using ExAnte.Tests.Tables;

using static ExAnte.Tests.Markets.MarketFolder;

namespace ExAnte.Tests.Markets;

public sealed class LimitTests : IDisposable
{
    private readonly MarketFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_market_file_may_have_16_megabytes_and_no_more() =>
        Assert.Contains("limit of 16 MB", Refusal(() => _folder.ReadFile(Encoding.UTF8.GetBytes(OneBuyer("5").PadRight((16 << 20) + 1)))));

    [Fact]
    public void A_market_may_have_ten_thousand_items_and_no_more()
    {
        static string With(int items) =>
            OneBuyer("5")
                .Replace("{seat: 1}", $"{{seat: 1{string.Concat(Enumerable.Range(1, items - 1).Select(item => $", i{item}: 1"))}}}");
        Assert.Equal(10_000, _folder.Read(With(10_000)).Items.Count);
        Assert.Contains("the limit is 10,000", Refusal(() => _folder.Read(With(10_001))));
    }

    [Fact]
    public void Too_many_distinct_types_are_refused()
    {
        _folder.Files.Write("types.csv", string.Join('\n', Enumerable.Range(0, 10_001)));
        Assert.Contains(
            "limit of 10,000",
            Refusal(() =>
                _folder.Read("items: {a: 1}\nbuyers: [{name: x, model: correlated-matroid, types: {file: types.csv, columns: {a: 1}}}]")
            )
        );
    }

    [Theory]
    [InlineData("{gamma: {shape: 1e17, scale: 1e-17}}")]
    [InlineData("{beta: {alpha: 1e-6, beta: 1e5}}")]
    public void An_extreme_shape_is_refused(string prior) =>
        Assert.Contains("limits of 0.001 and 100,000", Refusal(() => _folder.Prior(prior)));

    [Fact]
    public void An_oversized_table_is_refused_unread()
    {
        using (FileStream file = File.Create(_folder.Files.PathOf("big.csv")))
            file.SetLength((256 << 20) + 1);
        Assert.Contains("limit of 256 MB", Refusal(() => _folder.Prior("{data: {file: big.csv, column: 1}}")));
    }

    [Fact]
    public void An_endless_row_is_refused() =>
        Assert.Contains("limit of 1,000,000 characters", Refusal(() => _folder.Data($"bid\n5\n{new string('7', 2_500_000)}\n")));

    [Fact]
    public void A_workbook_that_unzips_past_the_limit_is_refused() =>
        Assert.Contains(
            "limit of 256 MB",
            Refusal(() =>
                _folder.Data(
                    Xlsx.Of(
                        [
                            (
                                "Bids",
                                [
                                    ["bid"],
                                    [5],
                                ]
                            ),
                        ],
                        paddingMegabytes: 257
                    )
                )
            )
        );

    [Fact]
    public void A_flood_of_errors_is_cut_short_and_counted()
    {
        string[] lines = Refusal(() =>
                _folder.Read(string.Concat(Enumerable.Range(0, 100).Select(key => $"key{key}: 1\n")) + OneBuyer("5"))
            )
            .Split('\n');
        Assert.Equal((31, "market.yaml: and 70 more errors."), (lines.Length, lines[^1]));
    }
}
