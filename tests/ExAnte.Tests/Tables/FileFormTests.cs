using System.Text;
using ExAnte.Files.Input;
using ExAnte.Tests.Markets;

using static ExAnte.Tests.Markets.MarketFolder;

namespace ExAnte.Tests.Tables;

/// <summary>JSON, spaces and gzip, and the formats that are refused by name.</summary>
public sealed class FileFormTests : IDisposable
{
    private readonly MarketFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("""[{"who": "a", "bid": 12.5}, {"bid": 1975, "who": "b"}]""")]
    [InlineData("[\n {\n  \"bid\": 1.25e1\n },\n {\n  \"bid\": \"$1,975.00\"\n }\n]\n")]
    [InlineData("{\"bid\": 12.5}\r\n\r\n{\"bid\": 1975, \"tags\": [1, {\"bid\": 3}]}\r\n")]
    [InlineData("""[{"who": "a"}, {"bid": 12.5}, {"bid": null, "who": "c"}, {"bid": 1975}]""")]
    [InlineData("""{"page": {"size": [2]}, "data": [{"bid": 12.5}, {"bid": 1975}], "bid": 3}""")]
    [InlineData("""[{"lot": {"bid": 12.5}}, {"lot": {"bid": 1975}}]""", "column: lot.bid")]
    [InlineData("""[{"who": "bid", "bid": 12.5}, {"who": "b", "bid": 1975}]""", "column: 2")]
    [InlineData("""[{"k": true, "bid": 12.5}, {"k": false, "bid": 3}, {"k": true, "bid": 1975}]""", "column: bid, where: {k: true}")]
    [InlineData("""[{"bid": 12.5}, {"bid": 1975}]""", "column: bid, decimal: comma")]
    [InlineData("""[{"bid": 12.5}, {"bid": "x"}, {"bid": 1975}]""", "column: bid, skip-rows: [2]")]
    [InlineData("{\"bid\": 12.5}\n{\"bid\": \"cut\n{\"bid\": 1975}\n", "column: bid, skip-rows: [2]")]
    [InlineData("""[{"n": NaN, "who": "\"NaN", "bid": 12.5}, {"n": -Infinity, "bid": 1975}, {"bid": NaN}]""", "column: bid, missing: NaN")]
    [InlineData("// May\r\n# by shop\r\n[{\"bid\": 12.5}, {\"bid\": 1975}]")]
    [InlineData("#,bid\n#1,12.5\n#2,1975\n")]
    [InlineData("[id],[bid]\n1,12.5\n2,1975\n", "column: '[bid]'")]
    [InlineData("0 12.5 0.01\n0 1975 0.01\n", "column: 2")]
    [InlineData("12.5 3\n1975 40\n", "column: 1")]
    [InlineData("0 12,5 0,01\n0 1975,0 0,01\n", "column: 2")]
    [InlineData("  who    bid\n    a   12.5  \n\n    b   1975\n")]
    [InlineData("Bids of last May\nwho bid\n\"J. Smith\" 12.5\nb 1975\n")]
    [InlineData("\"who\" \"bid\"\n\"1\" \"a \\\"b\\\"\" 12.5\n\"2\" \"c\" 1975\n")]
    [InlineData("who bid\na,b 12.5\nc 1975\n", "column: bid, delimiter: space")]
    [InlineData("highest bid\n12.5\n1 975\n", "column: highest bid")]
    [InlineData("12.5 EUR\n1 975 EUR\n", "column: 1")]
    public void A_table_reads_like_the_clean_one_packed_or_not(string table, string keys = "column: bid")
    {
        Assert.Equal([12.5, 1975], _folder.Data(table, keys).PointMasses.ToArray());
        Assert.Equal([12.5, 1975], _folder.Data(Packing.Gzip(table), keys).PointMasses.ToArray());
    }

    [Theory]
    [InlineData("""[{"bid": 1}, {"bid": "x"}]""", "row 2, column 'bid': 'x' is not a number")]
    [InlineData("{\"bid\": 1}\n\n{\"bid\": true}\n", "row 3, column 'bid': 'true' is not a number")]
    [InlineData("""[{"bid": 1, "bid": 2}]""", "row 1: the key 'bid' comes twice")]
    [InlineData("[{\"bid\": 1},\n{\"bid\": 2}", "line 2: the JSON is broken or cut short")]
    [InlineData("""[{"bid": 1e999}]""", "not a number")]
    [InlineData("// May\n{\"bid\": 1}\n{\"bid\": NaN}\n", "row 3, column 'bid': 'NaN' is not a number")]
    [InlineData("[20, 35]", "an object for each row")]
    [InlineData("""[["bid"], [20]]""", "an object for each row")]
    [InlineData("""{"may": [{"bid": 1}], "june": [{"bid": 2}]}""", "could be 'may' or 'june'")]
    [InlineData("""[{"price": 1}]""", "there is no column 'bid'. The columns are 'price'")]
    [InlineData("[]", "empty")]
    [InlineData("who bid n\na 1 1\nb 2\n", "row 3: split at spaces, the row has 2 cells, but the header has 3")]
    [InlineData("who bid\nJo 5 1\nb 2\n", "row 2: split at spaces, the row has 3 cells")]
    [InlineData("who bids\na 1\nb 2\n", "Did you mean 'bids'?")]
    public void A_table_that_could_be_misread_is_refused(string table, string message) =>
        Assert.Contains(message, Refusal(() => _folder.Data(table)));

    [Fact]
    public void Spaces_that_may_group_digits_get_a_warning()
    {
        Assert.Equal([20_100, 21_200], _folder.Data("20 100\n21 200\n", "column: 1").PointMasses.ToArray());
        _folder.AssertWarned("'delimiter: space' for several cells");
    }

    [Fact]
    public void All_members_of_a_gzip_file_are_read() =>
        Assert.Equal([1, 2], _folder.Data([.. Packing.Gzip("bid\n1\n"), .. Packing.Gzip("2\n")]).PointMasses.ToArray());

    [Fact]
    public void A_gzip_file_that_is_cut_short_anywhere_is_refused()
    {
        byte[] packed = Packing.Gzip($"bid\n{string.Join('\n', Enumerable.Range(1, 60))}\n");
        for (int length = 2; length < packed.Length; length++)
            Assert.Contains("damaged or cut short", Refusal(() => _folder.Data(packed[..length])));
    }

    [Fact]
    public void A_file_that_unpacks_past_the_limit_is_refused_in_little_memory()
    {
        // Ten gigabytes once unpacked, and damaged at its end: reading stops at the limit, long before that.
        byte[] megabyte = Packing.Gzip(new string('1', Limits.Megabyte));
        string path = _folder.Files.Write("bomb", [.. Enumerable.Repeat(megabyte, 10_000).SelectMany(member => member), .. megabyte[..20]]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        string message = Refusal(() => _folder.Prior("{data: {file: bomb, column: 1}}"));
        Assert.Contains("unpacked, the file is larger than the limit of 256 MB", message);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, (2 * new FileInfo(path).Length) + (8 * Limits.Megabyte));
    }

    [Theory]
    [InlineData("PAR1\u0015\0\u0015", "Parquet", "to_csv")]
    [InlineData("<stata_dta><header>", "Stata", "export delimited")]
    [InlineData("r\u0002\u0001\0\u0005\0", "Stata", "export delimited")]
    [InlineData("RDX3\nX\n\0\0\0\u0003", "R data", "write.csv")]
    [InlineData("X\n\0\0\0\u0003\0\u0004", "R data", "write.csv")]
    [InlineData("$FL2@(#) IBM SPSS", "SPSS", "Export")]
    [InlineData("SQLite format 3\0", "SQLite", "-csv")]
    [InlineData("BZh91AY&SY", "bzip2", "Unpack")]
    [InlineData("\n<html><table><tr><td>bid", "web page", "save it as .xlsx or CSV")]
    public void A_format_that_is_not_read_is_named_with_its_export(string start, string format, string cure)
    {
        foreach (byte[] bytes in (byte[][])[Encoding.Latin1.GetBytes(start), Packing.Gzip(start)])
        {
            string message = Refusal(() => _folder.Data(bytes));
            Assert.Contains(format, message);
            Assert.Contains(cure, message);
        }
    }

    [Theory]
    [InlineData("content.xml", "OpenDocument file (.ods)")]
    [InlineData("xl/workbook.bin", ".xlsb")]
    [InlineData("bids.csv", "a zip archive")]
    public void A_zip_file_that_is_no_xlsx_is_named(string entry, string format) =>
        Assert.Contains(format, Refusal(() => _folder.Data(Packing.Zip(entry))));
}
