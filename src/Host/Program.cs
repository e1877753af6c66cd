using ExAnte.Host.Commands;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Terminal;

StandardStreams.Claim();
Watchdog.WatchSignals();
int exitCode = CommandRunner.Run(CommandList.Root(), args);
Watchdog.Disarm();

// Returning would wait for any thread that a plugin left running.
Environment.Exit(exitCode);
