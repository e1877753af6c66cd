using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Baselines.FixedPrices;

/// <summary>Sales drawn once and kept, so that all prices are judged on the same buyers. No simulation meets these draws.</summary>
internal sealed class TrainingSales
{
    private const int UsualValues = 1_500_000;
    private const int ManyValues = 16_000_000;
    private const int MostValuesInSale = 200_000_000;
    private const int MostSales = 100_000;
    private const int UsualLeastSales = 8;
    private const int WorkOfShopping = 12;

    // The simulator numbers its streams from zero, and never gets this far.
    private const ulong DrawStream = ulong.MaxValue;
    private const ulong CoinStream = ulong.MaxValue - 1;

    private readonly CheckedMarket _market;
    private readonly ulong _seed;
    private readonly DrawnSale[] _sales;

    public TrainingSales(CheckedMarket market, ulong seed)
    {
        _market = market;
        _seed = seed;
        double size = ValuesInSale(market) + market.Supplies.Length + 1;
        int count = (int)Math.Clamp(UsualValues / size, Math.Clamp(ManyValues / size, 1, UsualLeastSales), MostSales);
        _sales = market.Season is null ? DrawTurns(count) : DrawSeasons(count);
    }

    public int Count => _sales.Length;

    /// <summary>How many values one sale draws, on average.</summary>
    public static double ValuesInSale(CheckedMarket market) => market.Present.Sum(kind => kind.Expected * kind.Items.Length);

    public static string? Obstacle(CheckedMarket market) =>
        ValuesInSale(market) > MostValuesInSale
            ? $"one sale's buyers have {ValuesInSale(market):N0} values, past the limit of {MostValuesInSale:N0} for searching prices"
            : null;

    /// <summary>For each item and product, every value drawn for it.</summary>
    public double[][] ValuesByItem()
    {
        List<double>[] byItem = Array.ConvertAll(_market.ItemsAndProducts, _ => new List<double>());
        foreach (var (turns, values) in _sales)
        {
            int at = 0;
            foreach (BuyerKind kind in turns)
            {
                foreach (int item in kind.Items)
                    byItem[item].Add(values[at++]);
            }
        }

        return Array.ConvertAll(byItem, values => values.ToArray());
    }

    /// <summary>Plays the first so many sales.</summary>
    public PriceAppraisal Appraise(double[] prices, int sales)
    {
        Seller seller = new StaticPolicy(_market, prices).NewSeller();
        RandomSource coins = new(0);
        var purchases = new Purchase?[_market.MostItems + 1];
        int[] stock = new int[_market.Supplies.Length];
        double total = 0;
        long work = prices.Length;
        for (int sale = 0; sale < sales; sale++)
        {
            _market.Supplies.CopyTo(stock, 0);
            var (turns, values) = _sales[sale];
            int at = 0;
            foreach (BuyerKind kind in turns)
            {
                ReadOnlySpan<double> bid = values.AsSpan(at, kind.Items.Length);
                at += bid.Length;
                if (!IsTempted(kind, bid, prices, stock))
                    continue;
                coins.Restart(_seed, CoinStream, ((ulong)sale << 32) + (ulong)at);
                total += Serve(seller, kind, stock, bid, coins, purchases[bid.Length] ??= new Purchase(bid.Length));
                work += WorkOfShopping * (bid.Length + 1);
            }

            total -= Forgone(stock);
            work += values.Length + stock.Length;
        }

        return new PriceAppraisal(prices, _market.SalvageOfSupply + (total / sales), work);
    }

    private static bool IsTempted(BuyerKind kind, ReadOnlySpan<double> bid, double[] prices, int[] stock)
    {
        for (int local = 0; local < bid.Length; local++)
        {
            if (bid[local] >= prices[kind.Items[local]] && Seller.IsInStock(kind, local, stock))
                return true;
        }

        return false;
    }

    private DrawnSale[] DrawTurns(int count)
    {
        BuyerKind[] listed = [.. _market.Present.SelectMany(kind => Enumerable.Repeat(kind, kind.Count))];
        int width = listed.Sum(kind => kind.Items.Length);
        RandomSource random = new(0);
        random.Restart(_seed, DrawStream, 0);
        ValueDraws draws = new();
        var sales = new DrawnSale[count];
        for (int sale = 0; sale < count; sale++)
        {
            BuyerKind[] turns = _market.Options.Order == ArrivalOrder.Any ? [.. listed.OrderBy(_ => random.NextDouble())] : listed;
            double[] values = new double[width];
            int at = 0;
            foreach (BuyerKind kind in turns)
            {
                kind.Ask(() => draws.Draw(kind, kind.Buyer.Values, 1, random).TryCopyTo(values.AsSpan(at)));
                at += kind.Items.Length;
            }

            sales[sale] = new DrawnSale(turns, values);
        }

        return sales;
    }

    private DrawnSale[] DrawSeasons(int count)
    {
        ArrivalDraws arrivals = new(new ArrivalSchedule(_market), count);
        arrivals.Restart(_seed, DrawStream);
        List<BuyerKind> turns = [];
        List<double> values = [];
        var sales = new DrawnSale[count];
        for (int sale = 0; sale < count; sale++)
        {
            turns.Clear();
            values.Clear();
            arrivals.BeginSeason();
            for (int drawn = arrivals.NextBlock(); drawn > 0; drawn = arrivals.NextBlock())
            {
                for (int arrival = 0; arrival < drawn; arrival++)
                {
                    turns.Add(arrivals.KindOf(arrival));
                    values.AddRange(arrivals.DrawValues(arrival));
                }
            }

            sales[sale] = new DrawnSale([.. turns], [.. values]);
        }

        return sales;
    }

    /// <summary>The cost and salvage of the units that are no longer in this stock.</summary>
    private double Forgone(int[] stock)
    {
        double forgone = 0;
        for (int item = 0; _market.HasCosts && item < stock.Length; item++)
            forgone += (_market.Supplies[item] - stock[item]) * _market.Items[item].Forgone;
        return forgone;
    }

    private double Serve(Seller seller, BuyerKind kind, int[] stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase)
    {
        try
        {
            seller.BeginTurn(kind, default);
            seller.Serve(stock, bid, coins, purchase);
            return kind.Outcome(_market.Objective, bid, purchase);
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(kind.Group, error);
        }
    }

    /// <summary>The buyers in their order of arrival, and all their values in that order.</summary>
    private readonly record struct DrawnSale(BuyerKind[] Turns, double[] Values);
}
