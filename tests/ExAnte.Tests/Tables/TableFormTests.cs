using System.Text;
using ExAnte.Tests.Markets;
using ExAnte.Tests.Support;

using static ExAnte.Tests.Markets.MarketFolder;

namespace ExAnte.Tests.Tables;

public sealed class TableFormTests : IDisposable
{
    private readonly MarketFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("who,bid\r\na,12.5\r\nb,1975\r\n")]
    [InlineData("who,bid\ra,12.5\rb,1975")]
    [InlineData("who;bid\na;12,5\nb;1975\n")]
    [InlineData("who\tbid\na, jr\t12,5\nb, sr\t1975\n")]
    [InlineData("who|bid\na|12.5\nb|1,975.00\n")]
    [InlineData("sep=;\nwho;bid\na;12,5\nb;1.975,00\n")]
    [InlineData("Bids; March, final\nExported,2024\n\nwho,bid\na,12.5\n\n,\n  \nb,1975\n")]
    [InlineData("Bid\nid,bid\n1,12.5\n2,1975\n")]
    [InlineData("bid,note\n12.5\n1975,late,,\n")]
    [InlineData(",bid,\n0,12.5,\n1,1975,\n")]
    [InlineData("who, \" BID \"\n#1, \"$12.50\"\n\"b\nc, d\", \"$1,975\"\n")]
    [InlineData("tags,bid\na|b;c,12.5\nd|e;f,1975\n")]
    [InlineData("bid\n12,5\n1 975\n")]
    [InlineData("bid\n12.5,\n1975,\n")]
    [InlineData("bid\n$12.50\n$1,975.00\n")]
    [InlineData("who;bid\na;12,50 \u20AC\nb;1\u00A0975,00 \u20AC\n")]
    [InlineData("bid\nCHF 12.50\nCHF 1'975\n")]
    [InlineData("bid\n1.25E+01\n1.975e3\n")]
    [InlineData("who;bid\na;1,25E1\nb;1.975\n")]
    [InlineData("```csv\nbid\n\uFF11\uFF12.5\n+1975\n```\n")]
    [InlineData("who,bid\na,12.5\nb,1975\nTotal,1987.5\n")]
    [InlineData("12.5\n1975\n", "column: 1")]
    [InlineData("12.5,a\n1975\n", "column: 1")]
    [InlineData("a;12,5\nb;1975\n", "column: 2")]
    [InlineData("12,5;1,5\n1975;2,5\n", "column: 1")]
    [InlineData("Report 2024\n\nwho,bid\na,12.5\nb,1975\n", "column: 2")]
    [InlineData("Year,2024\nwho,bid,note\na,12.5,x\nb,1975,y\n", "column: 2")]
    [InlineData("Bids, May\n12,5;a\n1975,0;b\n", "column: 1")]
    [InlineData("bid\n12,5\n1975\n", "column: 1")]
    [InlineData("12,5\n1975\n", "column: 1, decimal: comma")]
    [InlineData("who,2024\na,12.5\nb,1975\n", "column: 2024")]
    [InlineData("id,2024\n1,12.5\n2,1975\n", "column: 2, header: 1")]
    [InlineData("k,bid\n Caf\u00E9 ,12.5\nCAFE\u0301,1975\ncafe,3\n", "column: bid, where: {K: caf\u00E9}")]
    [InlineData("k,bid\n\u1112\u1161\u11AB,12.5\n\uD55C,1975\n\uD558,3\n", "column: bid, where: {k: \uD55C}")]
    [InlineData("days,bid\n3,12.5\n3.0,1975\n30,3\n03,oops\n", "column: bid, where: {days: 3}")]
    [InlineData("k,bid\na,12.5\nb,1975\nc,3\n", "column: bid, where: {k: [a, b]}")]
    [InlineData("a,b,bid\n1,NA,3\n1,NA,12.5\n2,NA,1975\n2,NA,4\n", "column: bid, highest-per: [a, b]")]
    public void A_table_reads_like_the_clean_one(string table, string keys = "column: bid") => AssertClean(_folder.Data(table, keys));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Any_encoding_reads_like_the_clean_one(string name, bool mark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        AssertClean(
            _folder.Data(
                [.. mark ? encoding.Preamble : [], .. encoding.GetBytes("pr\u00E9\r\n\u20AC12.5\r\n\u20AC1975\r\n")],
                "column: pr\u00E9"
            )
        );
    }

    [Theory]
    [InlineData("252.974,66", "", 252974.66)]
    [InlineData("1,234,567", "", 1234567)]
    [InlineData("1.234.567", "", 1234567)]
    [InlineData("12,34,567.5", "", 1234567.5)]
    [InlineData("0,333", "", 0.333)]
    [InlineData("1234,567", "", 1234.567)]
    [InlineData("1,234", ", decimal: point", 1234)]
    [InlineData("1,234", ", decimal: comma", 1.234)]
    [InlineData("1.234", ", decimal: comma", 1234)]
    [InlineData("0.1234567890123456789", "", 0.1234567890123456789)]
    public void A_number_has_its_value(string cell, string keys, double value) =>
        Assert.Equal([value], _folder.Data($"who;bid\na;{cell}\n", $"column: bid{keys}").PointMasses.ToArray());

    [Theory]
    [InlineData("bid\n1,234\n950\n", "Add 'decimal: point' for 1234, or 'decimal: comma' for 1.234")]
    [InlineData("who;bid\na;1.234\n", "row 2, column 'bid': '1.234' is ambiguous")]
    [InlineData("who;bid\na;1.5\nb;2,5\n", "'2,5' has a decimal comma, but '1.5' in row 2")]
    [InlineData("bid\n$5\n\u20AC6\n", "another currency")]
    [InlineData("who,bid\na,12\nb,12,5\n", "row 3: the row has 3 cells, but the header has 2")]
    [InlineData("who,bid,note\na,12,\nb,12,5,\n", "row 3: the row has 4 cells")]
    [InlineData("a,12\nb,12,5\n", "row 2: the row has more cells", "column: 2")]
    [InlineData("12,5\n13,7\n", "'delimiter: none'", "column: 1")]
    [InlineData("id,2024\n1,5\n2,6\n", "Add 'header: 1'", "column: 2")]
    [InlineData("1O0\n200\n300\n", "row 1", "column: 1")]
    [InlineData("who,bid\n\"a\nb\",1\n\nc,about 5\n", "row 5, column 'bid': 'about 5' is not a number")]
    [InlineData("who,bid\n\"a,1\nb,2\n", "row 2: a quote opens a cell and is not closed")]
    [InlineData("who,bid\n\"a,1\n\"b\",2\n", "row 2: a quote opens a cell and is not closed")]
    [InlineData("bid\n2024-01-02\n", "date")]
    [InlineData("bid\n1.2.2024\n", "not a number")]
    [InlineData("bid\n12%\n", "percentage")]
    [InlineData("bid\n$5k\n", "not a number")]
    [InlineData("bid\n1 2\n", "not a number")]
    [InlineData("bid\nNaN\n", "not a number")]
    [InlineData("bid\n1e999\n", "not a number")]
    [InlineData("bid\n1e19\n", "limit")]
    [InlineData("bid\nNA\n", "no row has a value")]
    [InlineData("", "empty")]
    [InlineData("who,bids\na,1\n", "Did you mean 'bids'?")]
    [InlineData("bid,bid\n1,2\n", "more than one column is named 'bid'")]
    [InlineData("Bid,BID\n1,2\n", "could be the column 'Bid' or 'BID'")]
    [InlineData("bid\n1\n", "there is no column 2", "column: 2")]
    [InlineData("k,bid\nXbox,1\n", "Did you mean 'Xbox'?", "column: bid, where: {k: Xbx}")]
    [InlineData("bid,n\n1,-2\n", "column 'n': expected a number of at least 0", "column: bid, weight: n")]
    public void A_table_that_could_be_misread_is_refused(string table, string message, string keys = "column: bid") =>
        Assert.Contains(message, Refusal(() => _folder.Data(table, keys)));

    [Theory]
    [InlineData("who,bid\na,1\nb,\nc,NA\nd\n", "skipped 3 rows with a blank or NA cell")]
    [InlineData("bid\n1\n2\n", "table, column 'bid': the prior rests on only 2 values")]
    [InlineData("bid\n1\n(2)\n-$3\n", "2 negative values counted as zero")]
    [InlineData("bid\n1.200\n950\n", "'decimal: comma' for 1200")]
    [InlineData("who,bid\n\"a,1\nb\",2\n", "stray quotes")]
    [InlineData("who,bid\na,1\nb,3\nAverage,2\n", "Remove it if it is a summary")]
    public void A_doubt_gets_a_warning(string table, string warning)
    {
        _folder.Data(table);
        _folder.AssertWarned(warning);
    }

    [Fact]
    public void Weights_count_as_rows_and_thirty_are_enough()
    {
        Assert.Equal(1.0 / 3, _folder.Data("bid,n\n1.125,20\n2.250,10\n9.500,0\n", "column: bid, weight: n").Survival(2), 1e-12);
        Assert.Empty(_folder.Warnings);
    }

    [Fact]
    public void Filters_that_differ_only_in_case_match_exactly()
    {
        _folder.Files.Write("t.csv", "k,bid\na,1\nA,2\n");
        var group = _folder
            .Read(
                """
                items: {x: 1, y: 1}
                buyers: [{name: b, model: unit-demand, values: {
                  x: {data: {file: t.csv, column: bid, where: {k: a}}}, y: {data: {file: t.csv, column: bid, where: {k: A}}}}}]
                """
            )
            .Groups[0];
        Assert.Equal<double>([1, 2], [.. PriorOf(group, 0).PointMasses, .. PriorOf(group, 1).PointMasses]);
    }

    [Fact]
    public void Real_bids_give_each_bidders_highest()
    {
        string path = SharedFolder.Require("data/ebay-bids.csv");
        double[] highest =
        [
            .. File.ReadLines(path)
                .Select(line => line.Replace("\"", "").Split(','))
                .Where(cells => cells[7] == "Xbox game console")
                .GroupBy(cells => (cells[0], cells[3]))
                .Select(bids => bids.Max(cells => double.Parse(cells[1], System.Globalization.CultureInfo.InvariantCulture))),
        ];
        IPrior prior = _folder.Data(
            File.ReadAllBytes(path),
            "column: bid, where: {item: Xbox game console}, highest-per: [auctionid, bidder]"
        );
        Assert.Equal(highest.Distinct().Order(), prior.PointMasses.ToArray());
        Assert.Equal(highest.Count(bid => bid >= 100) / (double)highest.Length, prior.Survival(100), 1e-12);
    }

    private static void AssertClean(IPrior prior)
    {
        Assert.Equal([12.5, 1975], prior.PointMasses.ToArray());
        Assert.Equal(0.5, prior.Survival(100));
    }
}
