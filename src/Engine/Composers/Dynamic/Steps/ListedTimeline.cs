using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Composers.Dynamic.Steps;

/// <summary>A step for each turn. A kind whose items cannot run out needs only one for all her turns.</summary>
internal sealed class ListedTimeline(CheckedMarket market) : ITimeline
{
    private readonly bool[] _meetsScarcity = Array.ConvertAll(market.Kinds, kind => MeetsScarcity(market, kind));

    public IEnumerable<BuyerKind[]> Stretches => market.Present.Select(kind => new[] { kind });

    public int StepsOf(BuyerKind kind) => _meetsScarcity[kind.Index] ? kind.Count : 1;

    public double Weight(BuyerKind kind, int step) => _meetsScarcity[kind.Index] ? 1 : kind.Count;

    public bool IsSpread(int step) => false;

    public int StepAt(BuyerKind kind, Moment moment) => _meetsScarcity[kind.Index] ? Math.Min(moment.Copy, kind.Count - 1) : 0;

    public double Progress(BuyerKind kind, Moment moment) => (moment.Copy - StepAt(kind, moment)) / Weight(kind, 0);

    private static bool MeetsScarcity(CheckedMarket market, BuyerKind kind)
    {
        for (int local = 0; local < kind.Items.Length; local++)
        {
            foreach (ItemUse use in kind.Uses(local))
            {
                if (market.IsScarce(use.Item))
                    return true;
            }
        }

        return false;
    }
}
