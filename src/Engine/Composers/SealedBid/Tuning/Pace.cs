namespace ExAnte.Engine.Composers.SealedBid.Tuning;

/// <summary>How one climb proceeds. Its reach and its rate both fall geometrically from the first step to the last.</summary>
/// <param name="Steps">At least 1.</param>
/// <param name="Jobs">The sets of lanes that each step draws.</param>
/// <param name="Reach">How far to each side of the point a sale is played.</param>
/// <param name="Rate">About the most that a coordinate moves in a step.</param>
internal sealed record Pace(int Steps, int Jobs, (double First, double Last) Reach, (double First, double Last) Rate)
{
    public (double Reach, double Rate) At(int step)
    {
        double done = (double)step / Steps;
        return (Reach.First * Math.Pow(Reach.Last / Reach.First, done), Rate.First * Math.Pow(Rate.Last / Rate.First, done));
    }
}
