using ExAnte.Engine.Checks;
using ExAnte.Engine.Markets.Buyers;

namespace ExAnte.Engine.Evaluation.Audits.Replays;

/// <summary>Numbered calls of one part of a model, each of which must always give the same answer.</summary>
/// <param name="Member">What an author calls that part.</param>
/// <param name="Count">How many different calls there are.</param>
/// <param name="NewCaller">Gives one thread a way to make a call by its number, and to get a hash of the answer.</param>
internal sealed record ModelCall(string Member, int Count, Func<Func<int, int>> NewCaller)
{
    private const int ProbeCount = 16,
        DrawCount = 4_096;

    /// <summary>What a buyer who computes her own benchmark is asked while planning and selling.</summary>
    public static IEnumerable<ModelCall> OfDirect(BuyerKind kind, ulong seed)
    {
        int width = kind.Items.Length;
        GuardedBuyer buyer = new(kind);
        Probes probes = new(width, seed);
        double[][] caps = [.. Enumerable.Range(0, ProbeCount).Select(_ => probes.NextCaps())];
        double[][] values = Probes.Values(kind, ProbeCount, probes.Random);
        double[][] costs = Array.ConvertAll(values, row => Array.ConvertAll(row, value => value * probes.Random.NextDouble()));

        yield return new(nameof(IDirectBuyer.Benchmark), caps.Length, () => at => buyer.Benchmark(caps[at]).GetHashCode());
        yield return Writing(nameof(IDirectBuyer.BestResponse), costs.Length, width, (at, answer) => buyer.BestResponse(costs[at], answer));
        if (kind.Buyer is ICostShares)
            yield return Writing(nameof(ICostShares.Shares), caps.Length, width, (at, answer) => buyer.Shares(caps[at], answer));
        yield return new(nameof(IDirectBuyer.Mechanism), caps.Length, () => at => HashOf(buyer.Mechanism(caps[at]).Describe()));
        foreach (ModelCall call in OfSelling(kind, Array.ConvertAll(caps, at => buyer.Mechanism(at)), seed))
            yield return call;
    }

    /// <summary>What any buyer is asked while selling, through these mechanisms of hers.</summary>
    public static IEnumerable<ModelCall> OfSelling(BuyerKind kind, IMechanism[] mechanisms, ulong seed)
    {
        int width = kind.Items.Length;
        RandomSource random = new(seed);
        double[][] bids = Probes.Values(kind, 4 * ProbeCount, random);
        double[][] prices = [.. bids.Take(ProbeCount).Select(bid => Probes.AllowedPrices(kind, bid))];

        if (kind.Buyer.Values is not (IndependentValues or TypeTable))
        {
            void Draw(int at, double[] values) => kind.Buyer.Values.Draw(new RandomSource(seed + (ulong)at), values);
            yield return Writing($"{nameof(IBuyer.Values)}.{nameof(IValueDistribution.Draw)}", DrawCount, width, Draw);
        }

        if (kind.Buyer is ISaleChances chances)
        {
            void Write(int at, double[] answer) => chances.LeastSaleChances(prices[at], answer);
            yield return Writing(nameof(ISaleChances.LeastSaleChances), prices.Length, width, Write);
        }

        if (kind.Buyer is IPriceSearch search)
        {
            double[] free = new double[width];
            int Search(int at) => HashCode.Combine(search.BestPrice(at % width, prices[at], free), search.ProfitFloor(prices[at], free));
            yield return new($"{nameof(search.BestPrice)} or {nameof(search.ProfitFloor)}", prices.Length, () => Search);
        }

        yield return new($"{nameof(IMechanism.DrawOffer)}, {nameof(IOffer.Answer)} or {nameof(IPriceTaker.Buy)}", DrawCount, NewShopper);

        Func<int, int> NewShopper()
        {
            RandomSource coins = new(0);
            Purchase purchase = new(width);
            return at =>
            {
                coins.Restart(seed, 0, (ulong)at);
                double[] bid = bids[coins.NextIndex(bids.Length)];
                purchase.Clear();
                mechanisms[at % mechanisms.Length].DrawOffer(coins).Answer(bid, coins, purchase);
                return HashCode.Combine(purchase.Payment, HashOf(purchase.Units), PurchaseChecks.ValueOf(kind, bid, purchase));
            };
        }
    }

    private static ModelCall Writing(string member, int count, int width, Action<int, double[]> write)
    {
        return new(member, count, NewCaller);

        Func<int, int> NewCaller()
        {
            double[] answer = new double[width];
            return at =>
            {
                Array.Clear(answer);
                write(at, answer);
                return HashOf<double>(answer);
            };
        }
    }

    private static int HashOf(Terms terms) =>
        HashCode.Combine(HashOf([.. terms.Prices]), HashOf([.. terms.Menu.Select(entry => entry.Payment)]));

    private static int HashOf<T>(ReadOnlySpan<T> parts)
    {
        HashCode hash = default;
        foreach (T part in parts)
            hash.Add(part);
        return hash.ToHashCode();
    }
}
