using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json;
using Google.OrTools.LinearSolver;

namespace ExAnte.Bench.Peers;

/// <summary>Solves by HiGHS's interior point method, its fastest here. SciPy's build comes first, being faster than OR-Tools'.</summary>
internal static class Highs
{
    private static readonly string[] Pythons = ["python3", "/usr/bin/python3"];

    /// <summary>The fastest of so many runs, in each Python that has SciPy, or else in OR-Tools.</summary>
    public static PeerSolution Solve(CombinedProgram program, string scratch, int runs)
    {
        string[] pythons = [.. Pythons.GroupBy(FindScipy).Where(scipy => scipy.Key is not null).Select(scipy => scipy.First())];
        if (pythons.Length == 0)
            return Enumerable.Range(0, runs).Select(_ => InOrTools(program)).MinBy(solution => solution.Seconds)!;
        string file = Path.Combine(scratch, "program.bin");
        Write(program, file);
        return pythons
            .SelectMany(python => Enumerable.Repeat(python, runs))
            .Select(python => InScipy(python, file))
            .MinBy(solution => solution.Seconds)!;
    }

    /// <summary>Where this Python's SciPy is installed; null where it has none.</summary>
    private static string? FindScipy(string python)
    {
        try
        {
            var (exitCode, output, _) = Run(python, "-c", "import scipy.optimize; print(scipy.__file__)");
            return exitCode == 0 ? output : null;
        }
        catch (Win32Exception)
        {
            // There is no such Python.
            return null;
        }
    }

    private static PeerSolution InScipy(string python, string file)
    {
        var (exitCode, output, errors) = Run(python, Path.Combine(Executable.Root, "bench", "Peers", "scipy_highs.py"), file);
        return exitCode == 0 ? JsonSerializer.Deserialize<PeerSolution>(output)! : throw new InvalidOperationException(errors);
    }

    private static (int ExitCode, string Output, string Errors) Run(string python, params string[] arguments)
    {
        ProcessStartInfo start = new(python, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, errors.Result);
    }

    /// <summary>In the layout that scipy_highs.py describes.</summary>
    private static void Write(CombinedProgram program, string path)
    {
        using BinaryWriter file = new(File.Create(path));
        file.Write((double)program.Variables.Count);
        file.Write((double)program.Limits.Count);
        foreach (var (upper, objective) in program.Variables)
        {
            file.Write(upper);
            file.Write(objective);
        }

        foreach (double limit in program.Limits)
            file.Write(limit);
        foreach (var (row, variable, coefficient) in program.Entries)
        {
            file.Write((double)row);
            file.Write((double)variable);
            file.Write(coefficient);
        }
    }

    private static PeerSolution InOrTools(CombinedProgram program)
    {
        using Solver solver = Solver.CreateSolver("HIGHS_LP");
        List<Constraint> rows = program.Limits.ConvertAll(limit => solver.MakeConstraint(double.NegativeInfinity, limit));
        List<Variable> variables = program.Variables.ConvertAll(variable => solver.MakeNumVar(0, variable.Upper, ""));
        foreach (var (variable, stated) in variables.Zip(program.Variables))
            solver.Objective().SetCoefficient(variable, stated.Objective);
        foreach (var (row, variable, coefficient) in program.Entries)
            rows[row].SetCoefficient(variables[variable], coefficient);
        solver.Objective().SetMaximization();
        solver.SetSolverSpecificParametersAsString("solver=ipm\noutput_flag=false");

        var clock = Stopwatch.StartNew();
        Solver.ResultStatus status = solver.Solve();
        if (status != Solver.ResultStatus.OPTIMAL)
            throw new InvalidOperationException($"HiGHS ended with {status}.");
        return new PeerSolution("HiGHS in OR-Tools", solver.Objective().Value(), clock.Elapsed.TotalSeconds);
    }
}
