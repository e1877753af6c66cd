using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Tables;

namespace ExAnte.Files.Markets.Sources;

/// <summary>The keys that settle how a table is read, wherever a market names one.</summary>
internal static class TableKeys
{
    public static Field[] All { get; } =
    [
        new(
            "sheet",
            new TextForm("a sheet's name or number"),
            "The workbook's sheet, by name or by number from 1. By default, the one that has the columns."
        ),
        new("decimal", new KeywordForm(["point", "comma"]), "The decimal mark, where the cells leave it open."),
        new(
            "delimiter",
            new KeywordForm(["comma", "semicolon", "tab", "pipe", "space", "none"]),
            "What separates the cells of a text table, where the file leaves it open."
        ),
        new(
            "header",
            new KeywordForm(["none"], new("the header's row number", 1, Limits.TableRows) { IsWhole = true }),
            "The header's row number, or none."
        ),
        new(
            "missing",
            new ListForm(new TextForm("the text of a cell that holds no value") { MayBeEmpty = true }) { MayBeBare = true },
            "Cells to treat as blank, in any letter case."
        ),
        new(
            "skip-rows",
            new ListForm(new NumberForm("a row's number, from 1", 1, int.MaxValue) { IsWhole = true }) { MayBeBare = true },
            "Rows to leave out, by their numbers in the file."
        ),
        new("encoding", new EncodingForm(), $"The encoding of a text table, such as {NamedEncoding.Examples}."),
    ];

    /// <summary>Only for a buyer entry with 'each'.</summary>
    public static Field GroupBy { get; } = new("group-by", SampleKeys.Column, "Makes one buyer of the rows that agree in this column.");

    public static TableOptions Read(MappingValue record, int row = 0)
    {
        string? Text(string key) => record.Find(key)?.Get<string>(row);
        Value[] Listed(string key) => (record.Find(key) as ListValue)?.Elements ?? [];
        return new()
        {
            Reading = new()
            {
                Encoding = Text("encoding"),
                SkipRows = Listed("skip-rows").Select(line => (int)line.Get<double>(row)).ToHashSet(),
            },
            Missing = Array.ConvertAll(Listed("missing"), mark => mark.Get<string>(row)),
            Sheet = Text("sheet"),
            Decimal = Text("decimal") is { } mark ? Keywords.Parse<DecimalMark>(mark) : null,
            Delimiter = Text("delimiter") is { } delimiter ? Keywords.Parse<Delimiter>(delimiter) : null,
            HeaderRow = Text("header") switch
            {
                null => null,
                "none" => TableOptions.NoHeader,
                var line => (int)NumberForm.Parse(line),
            },
        };
    }

    private sealed class EncodingForm() : TextForm("an encoding's name")
    {
        public override Value? Bind(Place place, Scope scope) => Bind(place, scope, name => NamedEncoding.Find(name).WebName);
    }
}
