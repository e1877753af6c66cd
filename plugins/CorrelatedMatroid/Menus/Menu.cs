namespace ExAnte.Plugins.CorrelatedMatroid.Menus;

/// <summary>A priced lottery for each type. It never varies, so it is both the mechanism and its only offer.</summary>
internal sealed class Menu(TypeTable types, MenuEntry[] entries) : IMechanism, IOffer
{
    private readonly TypeIndex _index = new(types);
    private Terms? _terms;

    public IOffer DrawOffer(RandomSource random) => this;

    public void Answer(ReadOnlySpan<double> bid, RandomSource random, Purchase purchase)
    {
        // A listed type is often indifferent to other entries, and rounding error must not move her to one.
        int type = _index.Find(bid);
        if (type < 0 && (type = BestEntry(bid)) < 0)
            return;
        purchase.Pay(entries[type].Payment);
        entries[type].Lottery.Draw(random, purchase);
    }

    public double SaleChance(int item, int units)
    {
        double chance = 0;
        for (int type = 0; type < entries.Length; type++)
            chance += types.Probability(type) * entries[type].Lottery.ChanceOfAtLeast(item, units);
        return Math.Min(1, chance);
    }

    public Terms Describe() =>
        _terms ??= new Terms
        {
            Menu =
            [
                .. entries
                    .Where(entry => !entry.Lottery.IsEmpty)
                    .Select(entry =>
                        (
                            entry.Payment,
                            Units: (IReadOnlyList<double>)[.. Enumerable.Range(0, types.Items.Count).Select(entry.Lottery.Units)]
                        )
                    )
                    .DistinctBy(entry => string.Join(' ', entry.Units.Append(entry.Payment).Select(WithoutNoise)))
                    .OrderBy(entry => entry.Payment),
            ],
        };

    private static int WithoutNoise(double number) => BitConverter.SingleToInt32Bits((float)number);

    /// <summary>The entry of greatest surplus and then the dearest, or -1 where each is worth less than its price, or nothing.</summary>
    private int BestEntry(ReadOnlySpan<double> bid)
    {
        (int Type, double Surplus, double Payment) best = (-1, 0, 0);
        for (int type = 0; type < entries.Length; type++)
        {
            var (lottery, payment) = entries[type];
            double surplus = lottery.Value(bid) - payment;
            if (surplus > best.Surplus || (surplus == best.Surplus && payment > best.Payment))
                best = (type, surplus, payment);
        }

        return best.Type;
    }
}
