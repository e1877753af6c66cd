using ExAnte.Engine.Buyers;
using ExAnte.Engine.Planning;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Sales;

/// <summary>
/// One real sale. Each turn has coins of its own, so a sale that is rebuilt from its footprints goes on exactly as it would have.
/// </summary>
internal sealed class Sale(Plan plan, ulong seed)
{
    private const ulong CoinStream = 1;

    private readonly Seller _seller = plan.Policy.NewSeller();
    private readonly Shelves _shelves = plan.Policy.Shelves;
    private readonly int[] _stock = plan.Policy.Shelves.Full.ToArray(),
        _stockBefore = plan.Policy.Shelves.Full.ToArray();
    private readonly RandomSource _coins = new(0);
    private readonly List<(int Group, int Turns)> _absences = [];

    public Plan Plan => plan;

    public ulong Seed => seed;

    public Turns Turns { get; } = new(plan.Policy);

    /// <summary>Lets an absent buyer's turn pass. The magicians must still see her boxes.</summary>
    public void Pass(Member member)
    {
        Begin(member);
        if (_absences is [.., var (group, turns)] && group == member.Index)
            _absences[^1] = (group, turns + 1);
        else
            _absences.Add((member.Index, 1));
    }

    /// <summary>Serves a bid in her group's next turn, which it must still have. Whoever was due before her counts as absent.</summary>
    public (Receipt Receipt, Footprint Footprint) Serve(Member member, double[] bid)
    {
        ArgumentOutOfRangeException.ThrowIfZero(Turns.Left(member));
        while (!Turns.MayComeNext(member))
            Pass(Turns.Due()!);

        Purchase purchase = new(bid.Length);
        Terms? offer = !Begin(member)
            ? null
            : member.Ask(() =>
                _seller.Serve(_stock, bid, _coins, purchase) is { } faced ? CheckedTerms.Of(member, faced.Describe()) : null
            );
        foreach (double chance in purchase.Chances)
            member.Require(chance >= 0 && double.IsFinite(chance), "it noted a chance that is negative or not a number");

        Footprint footprint = new([.. _absences], Taken(member, purchase));
        _absences.Clear();
        double? gamma = offer is not null && plan.IsPostRounded(member) ? plan.Gamma(member.Items[0]) : null;
        return (
            new Receipt(member, Turns.Count, purchase.Units.ToArray(), purchase.Payment, purchase.Chances.ToArray(), offer, gamma),
            footprint
        );
    }

    /// <summary>Repeats a recorded bid's effect on the turns and the stock. False means that no sale could have left that record.</summary>
    public bool TryRestore(Receipt receipt, Footprint footprint)
    {
        Member[] members = plan.Roster.Members;
        foreach (var (group, turns) in footprint.Absences)
        {
            if (group < 0 || group >= members.Length || turns > Turns.Left(members[group]) || !Turns.MayComeNext(members[group]))
                return false;
            for (int turn = 0; turn < turns; turn++)
                Begin(members[group]);
        }

        if (!Turns.MayComeNext(receipt.Member))
            return false;
        Begin(receipt.Member);
        int[] unexplained = [.. receipt.Units];
        foreach (var (item, bin, units) in footprint.Taken)
        {
            int local = Array.IndexOf(receipt.Member.Items, item);
            if (local < 0 || bin < 0 || bin >= _shelves.Bins[item].Count || units < 0 || units > _stock[_shelves.FirstSlot(item) + bin])
                return false;
            _stockBefore[_shelves.FirstSlot(item) + bin] = _stock[_shelves.FirstSlot(item) + bin] -= units;
            unexplained[local] -= units;
        }

        return Turns.Count == receipt.Turn && !unexplained.AsSpan().ContainsAnyExcept(0);
    }

    private bool Begin(Member member)
    {
        int copy = Turns.Take(member);
        _coins.Restart(seed, CoinStream, (ulong)(member.FirstOrdinal + copy));
        return _seller.BeginTurn(member, copy);
    }

    private List<(int Item, int Bin, int Units)> Taken(Member member, Purchase purchase)
    {
        List<(int, int, int)> taken = [];
        foreach (int local in purchase.Received)
        {
            int item = member.Items[local],
                first = _shelves.FirstSlot(item);
            for (int slot = first; slot < first + _shelves.Bins[item].Count; slot++)
            {
                if (_stock[slot] != _stockBefore[slot])
                    taken.Add((item, slot - first, _stockBefore[slot] - _stock[slot]));
                _stockBefore[slot] = _stock[slot];
            }
        }

        return taken;
    }
}
