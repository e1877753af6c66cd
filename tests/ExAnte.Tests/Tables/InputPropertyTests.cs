using System.Globalization;
using System.Text;
using ExAnte.Engine.Common;
using ExAnte.Tests.Markets;

namespace ExAnte.Tests.Tables;

/// <summary>Every case follows from its seed, which a failure prints.</summary>
[Trait("Speed", "Slow")]
public sealed class InputPropertyTests : IDisposable
{
    private const string Market = """
        gamma: 0.5
        confidence: 0.9
        items: {seat: 3, box: 2}
        buyers:
          - &fans
            name: fans
            count: 4
            model: unit-demand
            values:
              seat: {data: {file: t.csv, column: bid, weight: n, where: {name: [a, "b"]}, highest-per: [name]}}
              box:
                {mixture: [{weight: 0.5, discrete: {values: [1, 2], probabilities: [0.5, 0.5]}}, {weight: 0.5, uniform: {min: 0, max: 3}}]}
          - {<<: *fans, name: more}
          - {name: rows, each: t.csv, count: $n, model: additive-budget, budget: $bid, values: {seat: $bid}}
          - {name: listed, model: correlated-matroid, matroid: {uniform: {rank: 1}}, types: [{values: {seat: 1}}, {values: {box: 2}}]}
          - {name: asked, model: unit-demand,
             values: {seat: {responses: {file: t.csv, price: bid, bought: name, yes: a, missing: "-", skip-rows: [9]}}}}
          - {name: tabled, model: correlated-matroid, types: {file: t.csv, columns: {seat: 2, box: 3}}}
        """;

    private const string Table = "name,bid,n\na,\"1,200.50\",2\nb,$7,1\nc,3e1,4\n";

    private static readonly string[] Debris =
    [
        "\"",
        "'",
        ",",
        ";",
        "\t",
        "\n",
        "\r",
        ":",
        "- ",
        "[",
        "]",
        "{",
        "}",
        "*",
        "&",
        "$",
        "!",
        "#",
        "?",
        "|",
        ">",
        "%",
        "\0",
        "\\",
        "-",
        ".",
        "0",
        "e99",
        "\u00E9",
        "~",
        "---\n",
    ];

    private readonly MarketFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_table_in_a_random_dialect_reads_back_the_same()
    {
        for (ulong seed = 0; seed < 2000; seed++)
        {
            RandomSource random = new(seed);
            decimal[] values =
            [
                .. Enumerable
                    .Range(0, 2 + random.NextIndex(12))
                    .Select(_ => random.NextIndex(Pick(random, 1000, 1_000_000, 1_000_000_000)) / 100m),
            ];
            var write = Pick<Func<decimal[], RandomSource, (string, string)>>(random, Write, Write, WriteSpaced, WriteJson);
            var (text, keys) = write(values, random);
            Encoding encoding = Pick(
                random,
                Encoding.UTF8,
                Encoding.Unicode,
                Encoding.BigEndianUnicode,
                CodePagesEncodingProvider.Instance.GetEncoding(1252)!
            );
            byte[] bytes = [.. encoding != Encoding.UTF8 || random.Chance(0.5) ? encoding.Preamble : [], .. encoding.GetBytes(text)];
            bytes = random.Chance(0.2) ? Packing.Gzip(bytes) : bytes;
            Exception? failure = Record.Exception(() =>
                Assert.Equal(values.Distinct().Order().Select(value => (double)value), _folder.Data(bytes, keys).PointMasses.ToArray())
            );
            Assert.True(failure is null, $"Seed {seed}, {keys}:\n{text.ReplaceLineEndings("\n")}\n{failure}");
        }
    }

    [Fact]
    public void A_damaged_market_gives_a_result_or_a_clear_error()
    {
        _folder.Files.Write("t.csv", Table);
        AssertNeverCrashes(Encoding.UTF8.GetBytes(Market), bytes => _folder.ReadFile(bytes));
    }

    [Fact]
    public void A_damaged_table_gives_a_result_or_a_clear_error() => AssertNeverCrashes(Encoding.UTF8.GetBytes(Table), ReadWithTable);

    [Fact]
    public void A_damaged_workbook_gives_a_result_or_a_clear_error() =>
        AssertNeverCrashes(
            Xlsx.Of([
                (
                    "S",
                    [
                        ["name", "bid", "n"],
                        ["a", 1.5, 2],
                        ["b", 7, 1],
                    ]
                ),
            ]),
            ReadWithTable,
            cases: 100
        );

    [Theory]
    [InlineData("name bid n\n\"a\" 1200.50 2\nb $7 1\n")]
    [InlineData("""[{"name": "a", "bid": "1,200.50", "n": 2, "more": {"x": [1]}}, {"name": "b", "bid": 7e0, "n": 1}]""")]
    [InlineData("{\"name\": \"a\", \"bid\": 1.5, \"n\": 2}\n{\"name\": \"\\u0062\", \"bid\": 7, \"n\": 1}\n")]
    public void Damaged_spaced_text_or_json_gives_a_result_or_a_clear_error(string table) =>
        AssertNeverCrashes(Encoding.UTF8.GetBytes(table), ReadWithTable, cases: 400);

    [Fact]
    public void A_damaged_gzip_file_gives_a_result_or_a_clear_error() => AssertNeverCrashes(Packing.Gzip(Table), ReadWithTable, cases: 300);

    [Fact]
    public void A_damaged_xls_workbook_gives_a_result_or_a_clear_error()
    {
        byte[] sound = Xls.Of([("S", [["name", "bid", "n"], ["a", 1.5, 2], ["b", new Xls.Formula(7), 1]])]);
        AssertNeverCrashes(sound, ReadWithTable, cases: 100);

        // Nearly every cut shifts the sectors, so bytes are also changed in place.
        for (ulong seed = 0; seed < 600; seed++)
        {
            RandomSource random = new(seed);
            byte[] bytes = [.. sound];
            for (int change = 0; change < 4; change++)
                bytes[random.NextIndex(bytes.Length)] = Pick<byte>(random, 0, 1, 2, 0x7F, 0xFF, (byte)random.NextIndex(256));
            Exception? failure = Record.Exception(() => ReadWithTable(bytes));
            Assert.True(failure is null or RefusalException { Kind: FailureKind.BadInput }, $"Seed {seed}:\n{failure}");
        }
    }

    [Fact]
    public void Random_numbers_in_a_workbook_of_any_kind_read_back_the_same()
    {
        for (ulong seed = 0; seed < 90; seed++)
        {
            RandomSource random = new(seed);
            double[] values = [.. Enumerable.Range(0, 1 + random.NextIndex(20)).Select(_ => Math.Exp(40 * (random.NextDouble() - 0.5)))];
            object?[] margin = new object?[random.NextIndex(3)];
            object?[][] rows = [[.. margin, "bid"], .. values.Select(value => (object?[])[.. margin, value])];
            byte[] book = seed % 3 == 0 ? Xls.Of([("S", rows)]) : Xlsx.Of([("S", rows)], isStrict: seed % 3 == 1);
            Assert.Equal(values.Order(), _folder.Data(book).PointMasses.ToArray());
        }
    }

    private static (string Text, string Keys) WriteSpaced(decimal[] values, RandomSource random)
    {
        int width = 2 + random.NextIndex(3),
            column = random.NextIndex(width);
        bool headed = random.Chance(0.5);
        string Row(string value, Func<string> other) =>
            string.Concat(Enumerable.Range(0, width).Select(at => Pick(random, " ", "  ", "     ") + (at == column ? value : other())));
        IEnumerable<string> rows = values.Select(value =>
            Row(value.ToString("F2", CultureInfo.InvariantCulture), () => Pick(random, "Zo\u00EB", "\"J. Smith\"", "#one", "plain"))
        );
        string[] lines = [.. headed ? [Row("bid", () => "note")] : Array.Empty<string>(), .. rows];
        return (string.Join(Pick(random, "\n", "\r\n"), lines), headed && random.Chance(0.7) ? "column: bid" : $"column: {column + 1}");
    }

    private static (string Text, string Keys) WriteJson(decimal[] values, RandomSource random)
    {
        string Row(decimal value)
        {
            string number = value.ToString("F2", CultureInfo.InvariantCulture),
                bid = $"\"bid\": {Pick(random, number, $"\"{number}\"")}",
                other = Pick(random, "\"who\": \"Zo\u00EB, \\\"J\\\"\"", "\"tags\": [1, 2]", "\"lot\": {\"bid\": 1}", "\"note\": null");
            return Pick(random, $"{{{bid}}}", $"{{{bid}, {other}}}", $"{{{other}, {bid}}}");
        }

        string[] rows = Array.ConvertAll(values, Row);
        string array = $"[{string.Join(Pick(random, ",", ",\n"), rows)}]";
        return (Pick(random, array, $"{{\"rows\": {array}}}", string.Join(Pick(random, "\n", "\r\n"), rows)), "column: bid");
    }

    private static T Pick<T>(RandomSource random, params T[] choices) => choices[random.NextIndex(choices.Length)];

    private static (string Text, string Keys) Write(decimal[] values, RandomSource random)
    {
        string delimiter = Pick(random, ",", ";", "\t", "|"),
            mark = Pick(random, ".", ","),
            currency = Pick(random, "{0}", "{0}", "${0}", "{0} \u20AC");
        NumberFormatInfo format = new()
        {
            NumberDecimalSeparator = mark,
            NumberGroupSeparator = Pick(random, "", " ", "\u00A0", mark == "." ? "," : "."),
        };
        bool quoteAll = random.Chance(0.3),
            headed = random.Chance(0.7);
        string gap = Pick(random, "", "", " "),
            tail = Pick(random, "", "", delimiter);
        int width = 2 + random.NextIndex(3),
            column = random.NextIndex(width);

        string Row(string value, Func<int, string> other) =>
            string.Join(
                delimiter + gap,
                Enumerable
                    .Range(0, width)
                    .Select(at => at == column ? value : other(at))
                    .Select(cell => quoteAll || cell.Contains(delimiter) || cell.Contains('"') ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell)
            ) + tail;

        List<string> lines =
        [
            .. random.Chance(0.2) ? [$"sep={delimiter}"] : Array.Empty<string>(),
            .. Pick<string[]>(random, [], [], ["Spring sale"], ["Bids, as of May", ""]),
        ];
        if (headed)
            lines.Add(Row(Pick(random, "bid", "BID", " Bid "), at => $"note {(char)('a' + at)}"));
        foreach (decimal value in values)
        {
            string cell = string.Format(CultureInfo.InvariantCulture, currency, value.ToString("N2", format));
            lines.Add(Row(cell, _ => Pick(random, "Zo\u00EB", "Smith, J.", "the \"best\"", "#one", "plain")));
            if (random.Chance(0.1))
                lines.Add(Pick(random, "", delimiter));
        }

        string end = Pick(random, "\n", "\r\n", "\r");
        return (string.Join(end, lines) + Pick(random, "", end), headed && random.Chance(0.7) ? "column: bid" : $"column: {column + 1}");
    }

    private static void AssertNeverCrashes(byte[] sound, Action<byte[]> read, ulong cases = 600)
    {
        read(sound);
        for (ulong seed = 0; seed < cases; seed++)
        {
            RandomSource random = new(seed);
            byte[] bytes = sound;
            for (int cuts = 1 + random.NextIndex(3); cuts > 0; cuts--)
            {
                int from = random.NextIndex(bytes.Length + 1),
                    to = Math.Min(bytes.Length, from + Pick(random, 0, 0, 1, 1, 5, 40));
                bytes =
                [
                    .. bytes[..from],
                    .. Pick<byte[]>(random, [], [(byte)random.NextIndex(256)], Encoding.UTF8.GetBytes(Pick(random, Debris))),
                    .. bytes[to..],
                ];
            }

            Exception? failure = Record.Exception(() => read(bytes));
            Assert.True(
                failure is null
                    || (
                        failure is RefusalException { Kind: FailureKind.BadInput }
                        && failure.Message.Split('\n').All(line => line.Contains("market.yaml"))
                    ),
                $"Seed {seed}:\n{Encoding.UTF8.GetString(bytes)}\n{failure}"
            );
        }
    }

    private void ReadWithTable(byte[] table)
    {
        _folder.Files.Write("t.csv", table);
        _folder.Read(Market);
    }
}
