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
            new KeywordForm(["comma", "semicolon", "tab", "pipe", "none"]),
            "What separates the cells of a text table, where the file leaves it open."
        ),
        new(
            "header",
            new KeywordForm(["none"], new("the header's row number", 1, Limits.TableRows) { IsWhole = true }),
            "The header's row number, or none."
        ),
    ];

    public static TableOptions Read(MappingValue record, int row = 0)
    {
        string? Text(string key) => record.Find(key)?.Get<string>(row);
        return new()
        {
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
}
