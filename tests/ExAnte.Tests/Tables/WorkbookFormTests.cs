using ExAnte.Files.Bids;
using ExAnte.Tests.Markets;

using static ExAnte.Tests.Markets.MarketFolder;

namespace ExAnte.Tests.Tables;

/// <summary>Old and strict workbooks, and the cells in them that are not what they seem.</summary>
public sealed class WorkbookFormTests : IDisposable
{
    private static readonly Xlsx.Raw NeverCalculated = new("", "<f>A1</f><v>0</v>");

    private readonly MarketFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_xls_table_is_found_on_a_later_sheet()
    {
        object?[][] rows =
        [
            ["Bids"], [], ["Zo\u00EB", "bid"], ["a", 1.234], ["b", "2,5"], ["c", new Xls.Formula(7)], ["d", new Xls.Formula(0)],
        ];
        byte[] book = Xls.Of([("Notes", [[new Xls.Error(7)]]), ("March", rows)]);
        Assert.Equal([0, 1.234, 2.5, 7], _folder.Data(book).PointMasses.ToArray());
        Assert.Equal([7], _folder.Data(book, "column: bid, where: {Zo\u00EB: c}").PointMasses.ToArray());
    }

    [Theory]
    [InlineData(false, 0x07, "'#DIV/0!' is a spreadsheet error")]
    [InlineData(true, 0x17, "'#REF!' is a spreadsheet error")]
    public void An_xls_error_cell_is_an_error_in_values_and_in_bids(bool isFormula, byte code, string message)
    {
        Xls.Error error = new(code);
        object cell = isFormula ? new Xls.Formula(error) : error;
        byte[] book = Xls.Of([("Notes", [["x"]]), ("S", [["buyer", "seat"], ["fans", 5], ["fans", cell]])]);
        Assert.Contains($"row 3, column 'seat': {message}", Refusal(() => _folder.Data(book, "column: seat")));
        Assert.Contains($"row 3, column 'seat': {message}", Refusal(() => Bids(book)));
    }

    [Fact]
    public void Formulas_that_were_never_calculated_are_refused_in_values_filters_and_bids()
    {
        byte[][] books =
        [
            Xlsx.Of([("S", [["buyer", "seat", "n"], ["fans", 5, 1], ["fans", NeverCalculated, 2]])], asksToCalculate: true),
            Xls.Of([("S", [["buyer", "seat", "n"], ["fans", 5, 1], ["fans", new Xls.Formula(0), 2]])]),
            Xls.Of(
                [("S", [["buyer", "seat", "n"], ["fans", new Xls.Formula(5), 1], ["fans", new Xls.Formula(0), 2]])],
                isUncalculated: true
            ),
        ];
        const string Message = "row 3, column 'seat': the cell is a formula with no saved result. Open the workbook";
        foreach (byte[] book in books)
        {
            Assert.Contains(Message, Refusal(() => _folder.Data(book, "column: seat")));
            Assert.Contains(Message, Refusal(() => _folder.Data(book, "column: n, where: {seat: 5}")));
            Assert.Contains(Message, Refusal(() => Bids(book)));
            Assert.Equal([1, 2], _folder.Data(book, "column: n").PointMasses.ToArray());
        }
    }

    [Fact]
    public void All_the_cells_of_an_array_formula_lack_a_result()
    {
        Xlsx.Raw array = new("", "<f t='array' ref='A2:B3'>C2:D3</f><v>0</v>");
        byte[] book = Xlsx.Of([("S", [["n", "bid"], [array, 0], [0, 0], [1, 0]])], asksToCalculate: true);
        Assert.Equal(2, Refusal(() => _folder.Data(book)).Split("no saved result").Length - 1);
    }

    [Fact]
    public void A_calculated_zero_is_a_value_and_an_old_result_gets_a_warning()
    {
        Assert.Equal([0, 5], _folder.Data(Xlsx.Of([("S", [["bid"], [5], [NeverCalculated]])])).PointMasses.ToArray());
        Assert.DoesNotContain(_folder.Warnings, warning => warning.Contains("formulas", StringComparison.Ordinal));
        _folder.Data(Xlsx.Of([("S", [["bid"], [new Xlsx.Raw("", "<f>A1</f><v>3</v>")]])], asksToCalculate: true));
        _folder.AssertWarned("saved results may be old");
    }

    [Fact]
    public void A_merged_number_labels_all_its_rows_but_is_one_value()
    {
        byte[] book = Xlsx.Of([("S", [["year", "bid"], [2023, 1], [2024, 2], [null, 3], [null, 4], [null, 5]])], merged: "A3:A5");
        Assert.Equal([2, 3, 4], _folder.Data(book, "column: bid, where: {year: 2024}").PointMasses.ToArray());
        Assert.Equal(0.5, _folder.Data(book, "column: year").Survival(2024));
        _folder.AssertWarned("skipped 2 rows whose value is merged with the one above");
    }

    [Fact]
    public void Bids_take_merged_cells_and_leave_out_a_total()
    {
        object?[][] rows = [["buyer", "seat"], ["fans", 20], ["fans", null], ["Total of all bids", 40]];
        Assert.Equal([20, 20], Bids(Xlsx.Of([("S", rows)], merged: "B2:B3")).Select(bid => bid.Values[0]));
        _folder.AssertWarned("sums the rows above it, and was left out");
    }

    [Fact]
    public void A_strict_workbook_reads_like_any_other()
    {
        object?[][] rows = [["day", "bid"], [new Xlsx.Raw("t='d'", "<v>2024-05-01</v>"), 12.5], ["other", 3]];
        byte[] book = Xlsx.Of([("S", rows)], isStrict: true);
        Assert.Equal([12.5], _folder.Data(book, "column: bid, where: {day: 2024-05-01}").PointMasses.ToArray());
    }

    [Fact]
    public void Far_cells_count_toward_the_limit_only_if_they_hold_something()
    {
        static string Far(string content) => $"<row r='1048576'><c r='XFD1048576' s='1'>{content}</c></row>";
        (string, object?[][]) bids = ("Bids", [["bid"], [3]]);
        Assert.Equal([3], _folder.Data(Xlsx.Of([bids, ("Notes", [["hi"]])], lastRow: _ => Far(""))).PointMasses.ToArray());

        byte[] book = Xlsx.Of([("Notes", [["hi"]]), bids], lastRow: sheet => sheet == "Notes" ? Far("<v>1</v>") : "");
        Assert.Equal([3], _folder.Data(book).PointMasses.ToArray());
        _folder.AssertWarned("'Notes' spans too many cells");
        Assert.Contains("limit of 50,000,000 cells", Refusal(() => _folder.Data(book, "column: 1, sheet: Notes")));
    }

    [Theory]
    [InlineData("EncryptedPackage", "password")]
    [InlineData("WordDocument", "not a workbook")]
    public void Other_office_files_are_named(string stream, string message) =>
        Assert.Contains(message, Refusal(() => _folder.Data(Xls.Of([("S", [["bid"], [1]])], stream: stream))));

    private IReadOnlyList<Bid> Bids(byte[] book) =>
        BidTableReader.Read(
            _folder.Files.Write("bids", book),
            _folder.Read("items: {seat: 1}\nbuyers: [{name: fans, count: 2, model: unit-demand, values: {seat: 5}}]"),
            new(),
            _folder.Warnings.Add
        );
}
