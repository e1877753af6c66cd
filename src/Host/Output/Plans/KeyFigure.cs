namespace ExAnte.Host.Output.Plans;

/// <summary>One of a plan's main figures as it is shown, with what it means.</summary>
internal sealed record KeyFigure(string Label, string Figure, string Meaning);
