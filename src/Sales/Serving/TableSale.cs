using ExAnte.Engine.Composers;
using ExAnte.Sales.Ledgers;

namespace ExAnte.Sales.Serving;

/// <summary>What came of a table of bids. Its sums leave out the sales that have been cancelled.</summary>
/// <param name="Plan">How it was sold.</param>
/// <param name="Answers">In the table's order.</param>
/// <param name="State">The whole sale, which may have had other bids and orders.</param>
internal sealed record TableSale(Plan Plan, Answer[] Answers, SaleState State)
{
    public ulong Seed => State.Plan!.Seed;

    public bool IsWhole => State.Bids + State.Orders == Answers.Length;

    public double Revenue => Sum(answer => answer.Receipt.Payment);

    public double CostToServe => Sum(answer => Purchases.EffectOf(Plan.Market, answer.Receipt.Kind, answer.Receipt.Units).CostToServe);

    /// <summary>What the buyers' own bids say that they received; null unless the objective is welfare.</summary>
    public double? ValueReceived => Plan.Market.Objective == Objective.Welfare ? Sum(WorthOf) : null;

    private static double WorthOf(Answer answer) =>
        answer.Receipt.Kind.Ask(() => answer.Receipt.Kind.Buyer.BundleValue(answer.Bid.Values, answer.Receipt.Units));

    private double Sum(Func<Answer, double> amount) => ExactSum.Of(Answers.Where(answer => !answer.IsCancelled).Select(amount));
}
