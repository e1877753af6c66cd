namespace ExAnte.Files.Tables;

/// <summary>What a file says about a cell besides its text.</summary>
[Flags]
internal enum CellTraits : byte
{
    None = 0,

    /// <summary>It was stored as a number, so its text has a decimal point whatever the user's habits.</summary>
    Typed = 1,

    /// <summary>It repeats the cell above, with which it is merged.</summary>
    MergedFromAbove = 2,
}
