using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Sales.Serving;

/// <summary>
/// One real sale. Each turn has coins of its own, so a sale that is rebuilt from its records goes on exactly as it would have.
/// </summary>
internal sealed class Sale(SequentialPlan plan, ulong seed)
{
    private const ulong CoinStream = 1;

    private readonly Seller _seller = plan.Policy.NewSeller();
    private readonly StockLayout _layout = plan.Policy.Layout;
    private readonly int[] _stock = plan.Policy.Layout.Full.ToArray(),
        _stockBefore = plan.Policy.Layout.Full.ToArray();
    private readonly RandomSource _coins = new(0);
    private readonly List<(int Group, int Turns)> _absences = [];

    public SequentialPlan Plan => plan;

    public ulong Seed => seed;

    public Turns Turns { get; } = new(plan.Policy);

    /// <summary>Lets an absent buyer's turn pass. The magicians must still see her boxes.</summary>
    public void Pass(BuyerKind kind)
    {
        Begin(kind);
        if (_absences is [.., var (group, turns)] && group == kind.Index)
            _absences[^1] = (group, turns + 1);
        else
            _absences.Add((kind.Index, 1));
    }

    /// <summary>Serves a bid in her group's next turn, which it must still have. Whoever was due before her counts as absent.</summary>
    public (Receipt Receipt, TurnRecord Record) Serve(BuyerKind kind, double[] bid)
    {
        ArgumentOutOfRangeException.ThrowIfZero(Turns.Left(kind));
        while (!Turns.MayComeNext(kind))
            Pass(Turns.Due()!);

        Purchase purchase = new(bid.Length);
        Terms? offer = !Begin(kind)
            ? null
            : kind.Ask(() =>
                _seller.Serve(_stock, bid, _coins, purchase) is { } faced ? CheckedTerms.Of(kind, faced.Describe()) : null
            );
        foreach (double chance in purchase.Chances)
            kind.Require(chance >= 0 && double.IsFinite(chance), "it noted a chance that is negative or not a number");

        TurnRecord record = new([.. _absences], Taken(kind, purchase));
        _absences.Clear();
        double? gamma = offer is not null && plan.IsPostRounded(kind) ? plan.Gamma(kind.Items[0]) : null;
        return (
            new Receipt(kind, Turns.Count, purchase.Units.ToArray(), purchase.Payment, purchase.Chances.ToArray(), offer, gamma),
            record
        );
    }

    /// <summary>Repeats a recorded bid's effect on the turns and the stock. False means that no sale could have left that record.</summary>
    public bool TryRestore(Receipt receipt, TurnRecord record)
    {
        BuyerKind[] kinds = plan.Market.Kinds;
        foreach (var (group, turns) in record.Absences)
        {
            if (group < 0 || group >= kinds.Length || turns > Turns.Left(kinds[group]) || !Turns.MayComeNext(kinds[group]))
                return false;
            for (int turn = 0; turn < turns; turn++)
                Begin(kinds[group]);
        }

        if (!Turns.MayComeNext(receipt.Kind))
            return false;
        Begin(receipt.Kind);
        int[] unexplained = [.. receipt.Units];
        foreach (var (item, bin, units) in record.Taken)
        {
            int local = Array.IndexOf(receipt.Kind.Items, item);
            if (local < 0 || bin < 0 || bin >= _layout.Bins[item].Count || units < 0 || units > _stock[_layout.FirstSlot(item) + bin])
                return false;
            _stockBefore[_layout.FirstSlot(item) + bin] = _stock[_layout.FirstSlot(item) + bin] -= units;
            unexplained[local] -= units;
        }

        return Turns.Count == receipt.Turn && !unexplained.AsSpan().ContainsAnyExcept(0);
    }

    private bool Begin(BuyerKind kind)
    {
        int copy = Turns.Take(kind);
        _coins.Restart(seed, CoinStream, (ulong)(kind.FirstOrdinal + copy));
        return _seller.BeginTurn(kind, Moment.OfTurn(copy));
    }

    private List<(int Item, int Bin, int Units)> Taken(BuyerKind kind, Purchase purchase)
    {
        List<(int, int, int)> taken = [];
        foreach (int local in purchase.Received)
        {
            int item = kind.Items[local],
                first = _layout.FirstSlot(item);
            for (int slot = first; slot < first + _layout.Bins[item].Count; slot++)
            {
                if (_stock[slot] != _stockBefore[slot])
                    taken.Add((item, slot - first, _stockBefore[slot] - _stock[slot]));
                _stockBefore[slot] = _stock[slot];
            }
        }

        return taken;
    }
}
