namespace ExAnte.Host.Commands.Parsing;

/// <summary>One use of a command for its help: what follows "exante", and what that does.</summary>
internal sealed record Example(string Arguments, string Purpose);
