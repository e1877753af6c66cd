using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Evaluation.Audits.Lies;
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
        StockRecord[] records = StockRecord.Take(
            policy,
            Turn.Spread(policy.Queue, MostTurns),
            sales,
            Streams.For(seed, Streams.Purpose.Stocks, 0).NextBits(),
            workers
        );
        Risk risk = whole.Among(records.Length * StocksInTurn);
        var found = new LieFindings[records.Length];

        // A thread is handed later and later turns, so its seller only ever has to move on.
        workers.For(
            records.Length,
            () => (Seller: policy.NewSeller(), Turns: Turn.All(policy.Queue).GetEnumerator()),
            (cursor, at) =>
            {
                BuyerKind kind = records[at].Turn.Kind;
                while (cursor.Turns.Current != records[at].Turn && cursor.Turns.MoveNext())
                    cursor.Seller.BeginTurn(cursor.Turns.Current.Kind, Moment.OfTurn(cursor.Turns.Current.Copy));
                RandomSource random = Streams.For(seed, Streams.Purpose.Lies, at);
                found[at] = kind.Ask(() =>
                    LieFindings.Merge(
                        Scenes(cursor.Seller, records[at])
                            .Select(situation => LieSearch.Run(situation, Draws, plan.CanPayForNothing(kind), random, risk))
                    )
                );
            },
            "Searching for lies"
        );
        return LieFindings.Merge(found);
    }

    private IEnumerable<BiddingSituation> Scenes(Seller seller, StockRecord record)
    {
        BuyerKind kind = record.Turn.Kind;
        StockLayout layout = plan.Policy.Layout;
        int[] stock = layout.Full.ToArray();
        BiddingSituation.Server At(int? sale) =>
            (draw, bid, coins, purchase) =>
            {
                record.Restore(sale ?? draw, stock);
                seller.Serve(stock, bid, coins, purchase);
            };

        if (plan.IsPostRounded(kind))
        {
            yield return new BiddingSituation(kind, $"{record.Turn}, on average over the stocks that she meets", At(null)) { Stocks = record.Sales };
            yield break;
        }

        int[] distinct = record.DistinctSales();
        foreach (int sale in Enumerable.Range(0, StocksInTurn).Select(at => distinct[at * distinct.Length / StocksInTurn]).Distinct())
        {
            record.Restore(sale, stock);
            double[] left = Array.ConvertAll(kind.Items, item => (double)layout.Left(stock, item));
            yield return new BiddingSituation(kind, $"{record.Turn}, with the stock {Witness.Numbers(kind, left)}", At(sale));
        }
    }
}
