using ExAnte.Bench;

if (BenchOptions.Parse(args) is not { } options)
{
    Console.Error.WriteLine(BenchOptions.Usage);
    return 2;
}

if (options.Smoke)
    Console.WriteLine("At these toy sizes the figures are noise.\n");

DirectoryInfo scratch = Directory.CreateTempSubdirectory("exante-bench");
try
{
    Executable exante = options.FindExecutable(scratch.FullName);
    foreach (string name in options.Names)
        BenchList.All[name](exante, scratch.FullName, options.Smoke);
    if (options.Markets.Count > 0)
        PlanningBench.Files(exante, options.Markets, options.Smoke);
    return 0;
}
finally
{
    scratch.Delete(recursive: true);
}
