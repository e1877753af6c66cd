namespace ExAnte.Host.Output.Terminal;

/// <summary>The reader of standard output has gone. The command ends without a message.</summary>
internal sealed class OutputClosedException : Exception;
