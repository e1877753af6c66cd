using ExAnte.Files.Input;

namespace ExAnte.Files.Tables;

/// <summary>Programs that write workbooks seldom work out their formulas, and save a zero or nothing as the result.</summary>
internal static class Formulas
{
    /// <summary>The text that stands for such a cell.</summary>
    public const string Uncalculated = "=(a formula with no saved result)";

    public const string Cure = "Open the workbook in a spreadsheet program, let it calculate, and save it.";

    public const string Fault = $"the cell is a formula with no saved result. {Cure}";

    /// <summary>In a column of labels such a cell would match no filter, and its row would drop out unseen.</summary>
    public static void RequireResults(Table table, int[] columns)
    {
        RowProblems wrong = new();
        foreach (int column in columns)
        {
            for (int row = 0; row < table.RowCount; row++)
            {
                if (table.Cell(row, column) is Uncalculated)
                    wrong.Add(row, at => $"{table.Place(at, column)}: {Fault}");
            }
        }

        RowProblems.ThrowIfAny(wrong);
    }
}
