namespace ExAnte;

/// <summary>A buyer whose benchmark is a linear program. The engine adds the caps and solves it.</summary>
public interface ILinearBuyer : IBuyer
{
    /// <summary>States every variable and sale, and the rows to start from.</summary>
    void StateProgram(IProgramBuilder program);

    /// <summary>Adds rows that <see cref="StateProgram"/> left out and that the solution breaks.</summary>
    /// <remarks>The engine solves again until no new row is broken. Add only rows here, and none that holds up to rounding.</remarks>
    void AddViolatedRows(ReadOnlySpan<double> solution, IProgramBuilder program) { }

    /// <summary>A truthful mechanism that sells what the solution sells and earns <see cref="IBuyer.Alpha"/> times its objective.</summary>
    /// <remarks>The solution has one number for each variable, and keeps each row to about 1e-7 of its largest term.</remarks>
    IMechanism Mechanism(ReadOnlySpan<double> solution);
}
