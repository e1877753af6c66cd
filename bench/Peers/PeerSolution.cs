namespace ExAnte.Bench.Peers;

/// <summary>Which solver found an optimum, and the time of its solve alone.</summary>
internal sealed record PeerSolution(string Solver, double Optimum, double Seconds);
