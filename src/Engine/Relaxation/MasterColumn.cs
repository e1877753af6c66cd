namespace ExAnte.Engine.Relaxation;

/// <summary>What one pool of buyers earns under a proposal, and its expected use of each of the pool's items.</summary>
internal sealed record MasterColumn(Pool Pool, Proposal Proposal, double Value, double[] Usage)
{
    public double SurplusAt(double[] prices)
    {
        double surplus = Value;
        for (int at = 0; at < Usage.Length; at++)
            surplus -= Usage[at] * prices[Pool.Items[at]];
        return surplus;
    }
}
