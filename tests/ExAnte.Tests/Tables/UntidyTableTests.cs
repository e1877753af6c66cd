using System.Text;
using ExAnte.Tests.Markets;

using static ExAnte.Tests.Markets.MarketFolder;

namespace ExAnte.Tests.Tables;

/// <summary>Totals, extra headers, markers and damaged rows, and the keys that deal with them.</summary>
public sealed class UntidyTableTests : IDisposable
{
    private const string Survey =
        "Finished,Q7\nFinished,\"One evening:\nwhat would you pay?\"\n"
        + "\"{\"\"ImportId\"\":\"\"f\"\"}\",\"{\"\"ImportId\"\":\"\"Q7\"\"}\"\n1,12\n1,19\n";

    private const string Question = "What is the highest amount that you would be happy to pay for a seat at the club";

    private readonly MarketFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("lot,bid\na,12\nb,19\nTotal of all offers,31\n", "row 4: the row 'Total of all offers' sums the rows above it")]
    [InlineData("lot,bid\na,12\nb,19\nSUM (2 bids):,$31.00\n", "was left out")]
    [InlineData("lot;bid\na;12,0\nb;19,0\nMay total;31,0\nSource: our shop\n", "was left out")]
    [InlineData("lot,bid\na,12\nb,Unsold\nc,-\nd,19\n", "skipped 2 rows", "column: bid, missing: [unsold, '-']")]
    [InlineData("lot,bid\na,12\nb,-99.0\nd,19\n", "skipped 1 row", "column: bid, missing: -99")]
    [InlineData("lot,bid\na,12\nb,31,in,0\nd,19\n", "skipped 1 row, as 'skip-rows' asks (row 3)", "column: bid, skip-rows: [3]")]
    [InlineData("lot,bid\na,12\n\"b,31\n\"d\",19\n", "skipped 1 row", "column: bid, skip-rows: 3")]
    [InlineData("lot,bid\n\"Which\nlot?\",\"How\nmuch?\"\na,12\nx,y\nd,19\n", "(rows 2 and 6)", "column: bid, skip-rows: [2, 6]")]
    [InlineData("bid\n12\n19\n", "lists row 9, where the table has nothing", "column: bid, skip-rows: [9]")]
    [InlineData(Survey, "skipped 2 extra header rows of a survey export (rows 2 and 4)", "column: Q7")]
    [InlineData(Survey, "skipped 2 extra header rows", "column: 2")]
    [InlineData(Survey, "skipped 1 extra header row", "column: 'One evening: what would you pay?'")]
    [InlineData("Respondent ID,bid\n,Open-Ended Response\n1,12\n2,19\n", "skipped 1 extra header row")]
    public void What_is_left_out_is_counted_in_a_warning(string table, string warning, string keys = "column: bid")
    {
        Assert.Equal([12, 19], _folder.Data(table, keys).PointMasses.ToArray());
        _folder.AssertWarned(warning);
    }

    [Theory]
    [InlineData("lot,bid\na,12\nb,19\nAll offers,31\n", "row 4, column 'bid': '31' is the sum of the rows above it")]
    [InlineData("lot,bid\na,12\nb,19\n\u5408\u8A08,31\n", "add 'skip-rows: [4]'")]
    [InlineData("lot,bid\na,12\nb,19\nSummer Lane,31\n", "so it was read as data")]
    [InlineData("bid\n12\n19\n31\n", "so it was read as data")]
    [InlineData("lot,bid\nTotal,31\na,12\nb,19\n", "looks like a total of other rows, in row 2")]
    [InlineData("lot,bid\na,12\nb,19\nMay total,31\nc,12\nd,19\nJune total,31\nGrand total,62\n", "in rows 4 and 7")]
    public void A_sum_that_is_not_a_labelled_last_row_is_kept_with_a_warning(string table, string warning)
    {
        Assert.Equal([12, 19, 31], _folder.Data(table).PointMasses.ToArray());
        _folder.AssertWarned(warning);
    }

    [Theory]
    [InlineData("2023,1\n,2\n2024,3\n,4\n,5\n", true)]
    [InlineData("2023,1\n2024,3\n2024,3\n,4\n", false)]
    [InlineData("2023,1\n,2\n2024,3\n", false)]
    public void A_label_that_is_not_filled_down_gets_a_warning(string rows, bool warns)
    {
        Assert.Equal([3], _folder.Data($"year,bid\n{rows}", "column: bid, where: {year: 2024}").PointMasses.ToArray());
        const string Warning = "row 5, column 'year': the cell is blank, so 'where' left the row out";
        Assert.Equal(warns, _folder.Warnings.Exists(warning => warning.Contains(Warning, StringComparison.Ordinal)));
    }

    [Fact]
    public void A_buyer_with_total_in_her_name_is_data()
    {
        Assert.Equal([12, 19, 40], _folder.Data("id,who,bid\n1,a,12\n2,b,19\n3,Total Energies,40\n").PointMasses.ToArray());
        Assert.DoesNotContain(_folder.Warnings, warning => warning.Contains("sum", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("lot,bid\na,1\nb,Unsold\n", "add 'missing: [\"Unsold\"]'")]
    [InlineData("lot,bid\na,1\nb,2,in,0\n", "add 'skip-rows: [3]'")]
    [InlineData("lot,bid\na,1\n\"b,2\n", "add 'skip-rows: [3]'")]
    [InlineData("lot,bid\nLot,Think: how much?\nb,2\n", "is not a number. Correct the cell.")]
    [InlineData("lot,bid,bid\na,1,2\n", "the column's number in place of its name: 2 or 3")]
    [InlineData("b\u0456d\n1\n", "(U+0456) where you wrote 'bid' (U+0069)")]
    [InlineData("bid\n1\n", "there is no encoding 'shift_jiz'. Did you mean 'shift_jis'?", "column: bid, encoding: shift_jiz")]
    [InlineData("\uFEFFbid\n1\n", "mark it as utf-8", "column: bid, encoding: cp1251")]
    [InlineData(
        $"{Question}'s summer concert?\n1\n",
        "it has '... the club's summer conce...' where you wrote '... the club's winter conce...'",
        $"column: \"{Question}'s winter concert?\""
    )]
    public void An_error_names_the_cure(string table, string message, string keys = "column: bid") =>
        Assert.Contains(message, Refusal(() => _folder.Data(table, keys)));

    [Fact]
    public void Typographic_marks_match_typed_ones() =>
        Assert.Equal(
            [7],
            _folder.Data($"{Question}\u2019s gala \u2013 May\u2026\n7\n", $"column: \"{Question}'s gala - May...\"").PointMasses.ToArray()
        );

    [Theory]
    [InlineData("shift_jis", 932, "\u4FA1\u683C")]
    [InlineData("cp1251", 1251, "\u0446\u0435\u043D\u0430")]
    [InlineData("EUC_KR", 51949, "\uAC00\uACA9")]
    [InlineData("windows-1250", 1250, "p\u0142aci")]
    public void A_named_encoding_is_read_and_a_guessed_one_names_the_key(string name, int page, string header)
    {
        byte[] table = CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes($"n,{header}\r\n1,12\r\n2,19\r\n");
        Assert.Contains("'encoding: ", Refusal(() => _folder.Data(table, $"column: {header}")));
        Assert.Equal([12, 19], _folder.Data(table, $"column: {header}, encoding: {name}").PointMasses.ToArray());
        Assert.DoesNotContain(_folder.Warnings, warning => warning.Contains("encoding", StringComparison.Ordinal));
        _folder.Data(table, "column: 2");
        _folder.AssertWarned("'encoding: ");
    }

    [Fact]
    public void Bytes_outside_the_named_encoding_are_refused_by_row() =>
        Assert.Contains(
            "row 3: this is not text in 'utf-8'",
            Refusal(() => _folder.Data([.. "bid\n1\n"u8, 0xFF], "column: bid, encoding: utf8"))
        );

    [Fact]
    public void One_file_can_be_read_under_different_keys()
    {
        _folder.Files.Write("t.csv", "bid\n1\n2\n4\n");
        string Prior(string keys) => $"{{data: {{file: t.csv, column: bid, {keys}}}}}";
        string values = $"{{x: {Prior("skip-rows: [2]")}, y: {Prior("skip-rows: [3]")}, z: {Prior("skip-rows: [3], missing: 4")}}}";
        var group = _folder.Read($"items: {{x: 1, y: 1, z: 1}}\nbuyers: [{{name: b, model: unit-demand, values: {values}}}]").Groups[0];
        Assert.Equal([[2, 4], [1, 4], [1]], Enumerable.Range(0, 3).Select(item => PriorOf(group, item).PointMasses.ToArray()));
    }
}
