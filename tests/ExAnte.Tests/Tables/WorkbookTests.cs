using ExAnte.Tests.Markets;

using static ExAnte.Tests.Markets.MarketFolder;

namespace ExAnte.Tests.Tables;

public sealed class WorkbookTests : IDisposable
{
    private readonly MarketFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("column: bid")]
    [InlineData("column: 3")]
    [InlineData("column: bid, sheet: MARCH")]
    [InlineData("column: bid, sheet: 2, decimal: comma")]
    public void The_table_is_found_on_a_later_sheet_below_a_title(string keys)
    {
        object?[][] rows =
        [
            ["Bids in March"],
            [],
            [null, "who", "Bid"],
            [null, "a", 1.234],
            [],
            [null, "b", "2,5"],
            [null, "c", new Xlsx.Raw("", "<f>3+4</f><v>7</v>")],
        ];
        Assert.Equal(
            [1.234, 2.5, 7],
            _folder
                .Data(
                    Xlsx.Of([
                        (
                            "Notes",
                            [
                                ["Read me"],
                            ]
                        ),
                        ("March", rows),
                    ]),
                    keys
                )
                .PointMasses.ToArray()
        );
    }

    [Theory]
    [InlineData("column: bid", "could be on the sheet 'May' or 'June'. Choose one, as with 'sheet: May'")]
    [InlineData("column: bid, sheet: Jnue", "Did you mean 'June'?")]
    public void A_sheet_is_never_guessed(string keys, string message) =>
        Assert.Contains(
            message,
            Refusal(() =>
                _folder.Data(
                    Xlsx.Of([
                        (
                            "May",
                            [
                                ["bid"],
                                [1],
                            ]
                        ),
                        (
                            "June",
                            [
                                ["bid"],
                                [2],
                            ]
                        ),
                    ]),
                    keys
                )
            )
        );

    [Theory]
    [InlineData("s='1'", "<v>45000</v>", "date")]
    [InlineData("s='2'", "<v>0.25</v>", "percentage")]
    [InlineData("t='e'", "<f>1/0</f><v>#DIV/0!</v>", "#DIV/0!")]
    [InlineData("", "<f>1+2</f><v></v>", "no saved result")]
    [InlineData("t='b'", "<v>1</v>", "True")]
    public void A_cell_that_only_looks_like_a_number_is_an_error(string attributes, string content, string message)
    {
        string refusal = Refusal(() =>
            _folder.Data(
                Xlsx.Of([
                    (
                        "S",
                        [
                            ["bid"],
                            [1],
                            [new Xlsx.Raw(attributes, content)],
                        ]
                    ),
                ])
            )
        );
        Assert.Contains("sheet 'S', row 3, column 'bid'", refusal);
        Assert.Contains(message, refusal);
    }

    [Fact]
    public void A_merged_label_covers_all_its_rows() =>
        Assert.Equal(
            [1, 2],
            _folder
                .Data(
                    Xlsx.Of(
                        [
                            (
                                "S",
                                [
                                    ["item", "bid"],
                                    ["a", 1],
                                    [null, 2],
                                    [null, 3],
                                ]
                            ),
                        ],
                        merged: "A2:A3"
                    ),
                    "column: bid, where: {item: a}"
                )
                .PointMasses.ToArray()
        );

    [Fact]
    public void A_truncated_workbook_is_called_damaged() =>
        Assert.Contains(
            "damaged",
            Refusal(() =>
                _folder.Data(
                    Xlsx.Of([
                        (
                            "S",
                            [
                                ["bid"],
                                [1],
                            ]
                        ),
                    ])[..300]
                )
            )
        );
}
