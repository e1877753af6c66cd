using ExAnte.Host;
using ExAnte.Host.Cli;
using ExAnte.Host.Terminal;

StandardStreams.Claim();
Watchdog.WatchSignals();
int exitCode = CommandRunner.Run(Commands.Root(), args);
Watchdog.Disarm();

// Returning would wait for any thread that a plugin left running.
Environment.Exit(exitCode);
