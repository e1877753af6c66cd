using ExAnte.Engine.Common;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Baselines.FixedPrices;

/// <summary>Sales drawn once and kept, so that all prices are judged on the same buyers. No simulation meets these draws.</summary>
internal sealed class TrainingSales
{
    private const int UsualValues = 1_500_000,
        MostValues = 16_000_000,
        MostSales = 100_000,
        UsualLeastSales = 8;
    private const int WorkOfShopping = 12;

    // The simulator numbers its streams from zero, and never gets this far.
    private const ulong DrawStream = ulong.MaxValue,
        CoinStream = ulong.MaxValue - 1;

    private readonly CheckedMarket _market;
    private readonly ulong _seed;

    // For each sale, the buyers in their order of arrival and all their values in that order.
    private readonly (BuyerKind[] Turns, double[] Values)[] _sales;

    public TrainingSales(CheckedMarket market, ulong seed)
    {
        (_market, _seed) = (market, seed);
        long width = market.Interested.Sum(),
            size = width + market.Supplies.Length + 1;
        if (width > Array.MaxLength)
            throw new RefusalException(
                FailureKind.BadInput,
                $"The buyers have {width:N0} values in all, past the limit of {Array.MaxLength:N0} for comparing."
            );
        _sales = new (BuyerKind[], double[])[Math.Clamp(UsualValues / size, Math.Clamp(MostValues / size, 1, UsualLeastSales), MostSales)];
        BuyerKind[] listed = [.. market.Present.SelectMany(kind => Enumerable.Repeat(kind, kind.Count))];
        RandomSource random = new(0);
        random.Restart(seed, DrawStream, 0);
        ValueDraws draws = new();
        for (int sale = 0; sale < Count; sale++)
        {
            BuyerKind[] turns = market.Options.Order == ArrivalOrder.Any ? [.. listed.OrderBy(_ => random.NextDouble())] : listed;
            _sales[sale] = (turns, new double[width]);
            int at = 0;
            foreach (BuyerKind kind in turns)
            {
                kind.Ask(() => draws.Draw(kind, kind.Buyer.Values, 1, random).TryCopyTo(_sales[sale].Values.AsSpan(at)));
                at += kind.Items.Length;
            }
        }
    }

    public int Count => _sales.Length;

    /// <summary>For each item, every value drawn for it.</summary>
    public double[][] ValuesByItem()
    {
        double[][] byItem = Array.ConvertAll(_market.Interested, buyers => new double[buyers * Count]);
        int[] filled = new int[byItem.Length];
        foreach (var (turns, values) in _sales)
        {
            int at = 0;
            foreach (BuyerKind kind in turns)
            {
                foreach (int item in kind.Items)
                    byItem[item][filled[item]++] = values[at++];
            }
        }

        return byItem;
    }

    /// <summary>Plays the first so many sales.</summary>
    public PriceAppraisal Appraise(double[] prices, int sales)
    {
        StaticSeller seller = new(_market, prices);
        RandomSource coins = new(0);
        var purchases = new Purchase?[_market.MostItems + 1];
        int[] stock = new int[prices.Length];
        double total = 0;
        long work = 0;
        for (int sale = 0; sale < sales; sale++)
        {
            _market.Supplies.CopyTo(stock, 0);
            var (turns, values) = _sales[sale];
            int at = 0;
            foreach (BuyerKind kind in turns)
            {
                ReadOnlySpan<double> bid = values.AsSpan(at, kind.Items.Length);
                at += bid.Length;
                if (!IsTempted(kind.Items, bid, prices, stock))
                    continue;
                coins.Restart(_seed, CoinStream, ((ulong)sale << 32) + (ulong)at);
                total += Serve(seller, kind, stock, bid, coins, purchases[bid.Length] ??= new Purchase(bid.Length));
                work += WorkOfShopping * (bid.Length + 1);
            }

            work += values.Length + stock.Length;
        }

        return new PriceAppraisal(prices, total / sales, work);
    }

    private static bool IsTempted(int[] items, ReadOnlySpan<double> bid, double[] prices, int[] stock)
    {
        for (int local = 0; local < items.Length; local++)
        {
            if (stock[items[local]] > 0 && bid[local] >= prices[items[local]])
                return true;
        }

        return false;
    }

    private double Serve(StaticSeller seller, BuyerKind kind, int[] stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase)
    {
        try
        {
            seller.BeginTurn(kind, Moment.OfTurn(0));
            seller.Serve(stock, bid, coins, purchase);
            return kind.Outcome(_market.Objective, bid, purchase);
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(kind.Group, error);
        }
    }
}
