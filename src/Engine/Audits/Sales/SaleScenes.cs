using ExAnte.Engine.Audits.Lies;
using ExAnte.Engine.Audits.Statistics;
using ExAnte.Engine.Buyers;
using ExAnte.Engine.Checks;
using ExAnte.Engine.Planning;
using ExAnte.Engine.Running;
using ExAnte.Engine.Selling;

namespace ExAnte.Engine.Audits.Sales;

/// <summary>
/// Searches a spread of turns for lies: at single stocks where the truth is dominant, and over all stocks where she is post-rounded.
/// </summary>
internal sealed class SaleScenes(Plan plan, int trials, ulong seed, Workers workers)
{
    private const int MostTurns = 12,
        StocksInTurn = 4,
        SalesForStocks = 256,
        Draws = 20_000;

    public Findings Search(Risk whole)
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
        var found = new Findings[records.Length];

        // A thread is handed later and later turns, so its seller only ever has to move on.
        workers.For(
            records.Length,
            () => (Seller: policy.NewSeller(), Turns: Turn.All(policy.Queue).GetEnumerator()),
            (cursor, at) =>
            {
                Member member = records[at].Turn.Member;
                while (cursor.Turns.Current != records[at].Turn && cursor.Turns.MoveNext())
                    cursor.Seller.BeginTurn(cursor.Turns.Current.Member, cursor.Turns.Current.Copy);
                RandomSource random = Streams.For(seed, Streams.Purpose.Lies, at);
                found[at] = member.Ask(() =>
                    Findings.Merge(
                        Scenes(cursor.Seller, records[at])
                            .Select(scene => LieSearch.Run(scene, Draws, plan.CanPayForNothing(member), random, risk))
                    )
                );
            },
            "Searching for lies"
        );
        return Findings.Merge(found);
    }

    private IEnumerable<Scene> Scenes(Seller seller, StockRecord record)
    {
        Member member = record.Turn.Member;
        Shelves shelves = plan.Policy.Shelves;
        int[] stock = shelves.Full.ToArray();
        Scene.Server At(int? sale) =>
            (draw, bid, coins, purchase) =>
            {
                record.Restore(sale ?? draw, stock);
                seller.Serve(stock, bid, coins, purchase);
            };

        if (plan.IsPostRounded(member))
        {
            yield return new Scene(member, $"{record.Turn}, on average over the stocks that she meets", At(null)) { Stocks = record.Sales };
            yield break;
        }

        int[] distinct = record.DistinctSales();
        foreach (int sale in Enumerable.Range(0, StocksInTurn).Select(at => distinct[at * distinct.Length / StocksInTurn]).Distinct())
        {
            record.Restore(sale, stock);
            double[] left = Array.ConvertAll(member.Items, item => (double)shelves.Left(stock, item));
            yield return new Scene(member, $"{record.Turn}, with the stock {Witness.Numbers(member, left)}", At(sale));
        }
    }
}
