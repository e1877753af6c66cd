using ExAnte.Bench;

// With --smoke, everything runs at toy sizes on the ordinary build, to show that the benchmark still works.
bool smoke = args is ["--smoke"];
if (!smoke && args.Length > 0)
{
    Console.Error.WriteLine("Usage: dotnet run --project bench -c Release [-- --smoke]");
    return 2;
}

if (smoke)
    Console.WriteLine("At these toy sizes the figures are noise.\n");

DirectoryInfo scratch = Directory.CreateTempSubdirectory("exante-bench");
try
{
    Executable exante = smoke ? Executable.Built() : Executable.Publish(Path.Combine(scratch.FullName, "exante"));
    PlanningBench.Run(exante, scratch.FullName, smoke);
    SimulationBench.Run(exante, scratch.FullName, smoke);
    return 0;
}
finally
{
    scratch.Delete(recursive: true);
}
