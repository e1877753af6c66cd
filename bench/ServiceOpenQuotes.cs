using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;

namespace ExAnte.Bench;

/// <summary>Simulates what a season loses when each visitor orders only after so many later visitors have been quoted.</summary>
internal static class ServiceOpenQuotes
{
    private const int VisitorsPerSeat = 4;

    public static void Run(string scratch, bool smoke)
    {
        Console.WriteLine("| Seats | Visitors | Revenue | Lost with 10 open quotes | Orders refused | Lost with 100 | Orders refused |");
        Console.WriteLine("| ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach (int seats in smoke ? [20] : (int[])[20, 100, 1000])
        {
            SequentialPlan plan = PlanFor(seats, scratch);
            int seasons = smoke ? 20 : 1_000_000 / seats;
            Takings[] Play(int open) => [.. Enumerable.Range(1, seasons).Select(seed => PlaySeason(plan, open, (ulong)seed))];
            Takings[] prompt = Play(open: 0);
            double revenue = prompt.Average(season => season.Revenue);
            string costs = $"{Cost(prompt, Play(10))} | {Cost(prompt, Play(100))}";
            Console.WriteLine($"| {seats:N0} | {VisitorsPerSeat * seats:N0} | {revenue:N0} | {costs} |");
        }

        Console.WriteLine();
    }

    private static SequentialPlan PlanFor(int seats, string scratch)
    {
        string path = Path.Combine(scratch, "open-quotes.yaml");
        File.WriteAllText(
            path,
            $$"""
            season: {length: 1}
            items: {seat: {{seats}}}
            buyers:
              - {name: fan, arrivals: {{VisitorsPerSeat * seats}}, model: unit-demand, values: {seat: {uniform: {min: 0, max: 100} } } }
            """
        );
        Market market = MarketFiles.Read(path);
        return (SequentialPlan)new Planner(market, Workers.Single).Plan(market.Options);
    }

    /// <summary>Both play the same visitors, so the error is that of the differences.</summary>
    private static string Cost(Takings[] prompt, Takings[] delayed)
    {
        double percent = prompt.Average(season => season.Revenue) / 100;
        Tally lost = Tally.Of([.. prompt.Zip(delayed, (first, second) => (first.Revenue - second.Revenue) / percent)]);
        double refused = 100.0 * delayed.Sum(season => season.Refused) / delayed.Sum(season => season.Orders);
        return $"{lost.Mean:F2}% ± {lost.StandardError:F2} | {refused:F1}%";
    }

    private static Takings PlaySeason(SequentialPlan plan, int open, ulong seed)
    {
        BuyerKind kind = plan.Market.Kinds[0];
        Seller seller = plan.Policy.NewSeller();
        RandomSource visitors = new(seed),
            coins = new(~seed);
        Purchase purchase = new(itemCount: 1);
        Takings takings = new() { Left = plan.Market.Supplies[0] };
        double Gap() => -Math.Log(1 - visitors.NextDouble()) / kind.Expected;

        // The price that each visitor with an open quote will pay, or null if she will leave.
        Queue<double?> deciding = [];
        for (double time = Gap(); time < 1; time += Gap())
        {
            double value = 100 * visitors.NextDouble();
            purchase.Clear();
            if (seller.BeginTurn(kind, Moment.At(time)))
                seller.Serve([takings.Left], [value], coins, purchase);
            deciding.Enqueue(purchase.Units[0] > 0 ? purchase.Payment : null);
            if (deciding.Count > open)
                takings.Settle(deciding.Dequeue());
        }

        foreach (double? price in deciding)
            takings.Settle(price);
        return takings;
    }

    private sealed class Takings
    {
        public int Left { get; set; }

        public double Revenue { get; private set; }

        public long Orders { get; private set; }

        public long Refused { get; private set; }

        public void Settle(double? price)
        {
            if (price is null)
                return;
            Orders++;
            if (Left == 0)
            {
                Refused++;
                return;
            }

            Left--;
            Revenue += price.Value;
        }
    }
}
