using System.Runtime.InteropServices;
using ExAnte.Engine.Common;
using Google.OrTools.LinearSolver;

namespace ExAnte.Engine.Relaxation.LinearPrograms;

/// <summary>The way into the solver's native code, which is built for one platform and may be missing.</summary>
internal static class SolverLibrary
{
    public static Solver NewGlop()
    {
        try
        {
            return Solver.CreateSolver("GLOP");
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            throw new RefusalException(
                FailureKind.Fault,
                $"The solver's native library, google-ortools-native, cannot be loaded on this platform, "
                    + $"{RuntimeInformation.RuntimeIdentifier}. "
                    + "Build or install exante on this kind of machine, and copy its whole folder when you move it. The solver exists for "
                    + "Linux with glibc and macOS, on x64 and Arm64, and for Windows on x64; not for Alpine or Windows on Arm.",
                error
            );
        }
    }
}
