using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Audits.Lies;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Evaluation.Audits.Sales;

/// <summary>
/// Searches a spread of turns for lies: at single stocks where the truth is dominant, and over all stocks where she is post-rounded.
/// </summary>
internal sealed class SaleSituations(SequentialPlan plan, int trials, ulong seed, Workers workers)
{
    private const int MostTurns = 12,
        StocksInTurn = 4,
        SalesForStocks = 256,
        Draws = 20_000;

    public LieFindings Search(Risk whole)
    {
        ISalePolicy policy = plan.Policy;
        int sales = plan.Truthfulness == Truthfulness.Bayesian ? trials : Math.Min(trials, SalesForStocks);
        Season? season = plan.Market.Season;
        Turn[] turns = season is null ? Turn.Spread(policy.Queue, MostTurns) : SeasonTurns.Spread(season, policy.Queue, MostTurns);
        StockRecord[] records = StockRecord.Take(policy, turns, sales, Streams.For(seed, Streams.Purpose.Stocks, 0).NextBits(), workers);
        Risk risk = whole.Among(records.Length * StocksInTurn);
        var found = new LieFindings[records.Length];

        // A thread is handed later and later turns, so its seller only ever has to move on.
        void SearchTurn((Seller Seller, IEnumerator<Turn> Turns) cursor, int at)
        {
            while (cursor.Turns.Current != turns[at] && cursor.Turns.MoveNext())
                cursor.Seller.BeginTurn(cursor.Turns.Current.Kind, cursor.Turns.Current.Moment);

            BuyerKind kind = turns[at].Kind;
            RandomSource random = Streams.For(seed, Streams.Purpose.Lies, at);
            LieFindings SearchIn(BiddingSituation situation) => LieSearch.Run(situation, Draws, plan.CanPayForNothing(kind), random, risk);
            found[at] = kind.Ask(() => LieFindings.Merge(Situations(cursor.Seller, records[at]).Select(SearchIn)));
        }

        IEnumerator<Turn> Course() => (season is null ? Turn.All(policy.Queue) : new List<Turn>(turns)).GetEnumerator();
        workers.For(turns.Length, () => (policy.NewSeller(), Course()), SearchTurn, "Searching for lies");
        return LieFindings.Merge(found);
    }

    private IEnumerable<BiddingSituation> Situations(Seller seller, StockRecord record)
    {
        BuyerKind kind = record.Turn.Kind;
        StockLayout layout = plan.Policy.Layout;
        int[] stock = layout.Full.ToArray();
        BiddingSituation.Server At(int? sale) =>
            (draw, bid, coins, purchase) =>
            {
                record.Restore(sale ?? draw, stock);
                return seller.Serve(stock, bid, coins, purchase);
            };

        if (plan.IsPostRounded(kind))
        {
            yield return new BiddingSituation(kind, $"{record.Turn}, on average over the stocks that she meets", At(null))
            {
                Stocks = record.Sales,
            };
            yield break;
        }

        string when = plan.Market.Season is null ? $"{record.Turn}" : $"at the time {record.Turn.Moment.Time:G6}";
        int[] distinct = record.DistinctSales();
        foreach (int sale in Enumerable.Range(0, StocksInTurn).Select(at => distinct[at * distinct.Length / StocksInTurn]).Distinct())
        {
            record.Restore(sale, stock);
            double[] left = [.. kind.Buyer.Items.Select(named => (double)named.Uses.Min(use => layout.Left(stock, use.Item) / use.Units))];
            yield return new BiddingSituation(kind, $"{when}, with the stock {Witness.Numbers(kind, left)}", At(sale));
        }
    }
}
