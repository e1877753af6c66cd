using ExAnte.Engine.Common;
using ExAnte.Engine.Evaluation.Baselines.FixedPrices;
using ExAnte.Engine.Evaluation.Simulation;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Baselines.Auctions;

/// <summary>Knows every value in advance, and gives the one item's units to those who value them most.</summary>
internal static class Prophet
{
    public static string? Obstacle(CheckedMarket market)
    {
        if (market.Objective != Objective.Welfare)
            return "it measures welfare, and the objective is revenue";
        if (market.Supplies.Length != 1 || market.Products.Count > 0)
            return "it is computed only for one item, with no products";
        if (market.Season is not null)
            return "it is not computed for a season";
        if (market.HasPriceRules)
            return "it takes no account of price rules";
        return market.HasCosts ? "it takes no account of cost and salvage" : null;
    }

    /// <summary>Without budgets an auction can truthfully choose as the prophet does. With them no truthful sale need be able to.</summary>
    public static bool IgnoresBudgets(CheckedMarket market) => market.Present.Any(kind => double.IsFinite(kind.Budget));

    /// <summary>Each trial's welfare, on the values that any policy meets under this seed.</summary>
    public static double[] Play(CheckedMarket market, int trials, ulong seed, Workers workers)
    {
        double[] totals = new double[trials];
        int[] mostUnits = Array.ConvertAll(market.Kinds, OneValue.MostUnits);
        ISaleObserver Watch(int firstTrial) => new Hindsight(market.Supplies[0], mostUnits, totals.AsMemory(firstTrial));
        StaticPolicy closedShop = new(market, [double.PositiveInfinity]);
        new Simulator(closedShop, trials, seed) { Observe = Watch }.Run(workers);
        return totals;
    }

    private sealed class Hindsight(int supply, int[] mostUnits, Memory<double> totals) : ISaleObserver
    {
        private readonly List<BestClaims> _sales = [];

        public void BeforeTurn(Seller seller, BuyerKind kind, Moment moment, ReadOnlySpan<int> stocks, ReadOnlySpan<double> values)
        {
            while (_sales.Count < values.Length)
                _sales.Add(new BestClaims(supply));
            int units = mostUnits[kind.Index];
            for (int sale = 0; sale < values.Length && units > 0; sale++)
            {
                double worth = kind.Buyer.BundleValue([values[sale]], [1]) - OneValue.CostToServe(kind);
                kind.Require(double.IsFinite(worth), "its BundleValue is not a number");
                if (worth > 0)
                    _sales[sale].Add(units, worth);
            }
        }

        public void AfterSales(ReadOnlySpan<int> stocks, ReadOnlySpan<double> outcomes)
        {
            for (int sale = 0; sale < _sales.Count; sale++)
                totals.Span[sale] = _sales[sale].Total;
        }
    }

    /// <summary>Keeps the claims that are worth most for a unit, as many as the supply can meet.</summary>
    private sealed class BestClaims(int supply)
    {
        private readonly PriorityQueue<int, double> _claims = new();
        private long _units;

        public double Total => _claims.UnorderedItems.Sum(claim => claim.Element * claim.Priority);

        public void Add(int units, double worth)
        {
            _claims.Enqueue(units, worth);
            _units += units;
            while (_units > supply && _claims.TryDequeue(out int held, out double least))
            {
                int lost = (int)Math.Min(held, _units - supply);
                _units -= lost;
                if (lost < held)
                    _claims.Enqueue(held - lost, least);
            }
        }
    }
}
