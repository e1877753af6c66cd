namespace ExAnte.Engine.Common;

/// <summary>Whose problem a failure is. The values are the exit codes.</summary>
internal enum FailureKind
{
    /// <summary>A plugin's crash, a solver's failure, or our own.</summary>
    Fault = 1,

    /// <summary>Wrong usage or bad input.</summary>
    BadInput = 2,

    /// <summary>An assumption of the chosen composer fails.</summary>
    Assumption = 3,
}
