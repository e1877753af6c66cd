using System.Runtime.CompilerServices;
using ExAnte.Engine.Buyers;
using ExAnte.Engine.Failures;

namespace ExAnte.Engine.Selling;

/// <summary>The selling step that real sales, simulations and audits all share. An instance belongs to one thread.</summary>
/// <remarks>
/// A seller knows only whose turn it is and who came before, never what they bought. The stock is passed in,
/// so one seller can take many sales through the same turn, or try another bid on a copy of the stock.
/// Callers blame the turn's model for any exception that <see cref="PluginFaultException.ShouldWrap"/>.
/// </remarks>
internal abstract class Seller
{
    /// <summary>Goes back to before the first turn.</summary>
    public virtual void Restart() { }

    /// <summary>Starts the next turn; an absent buyer has one too. False means that she is offered nothing, whatever the stock.</summary>
    /// <param name="member">Her group.</param>
    /// <param name="copy">How many of her group have had their turn.</param>
    public abstract bool BeginTurn(Member member, int copy);

    /// <summary>Serves a bid in the current turn: fills in the purchase, and takes its units from the stock.</summary>
    /// <param name="stock">Laid out by the policy's <see cref="Shelves"/>.</param>
    /// <param name="bid">A value for each of her items.</param>
    /// <param name="coins">For every draw that the seller and her mechanism make.</param>
    /// <param name="purchase">Sized for her items. It is cleared first.</param>
    /// <returns>The offer that she faced, good until the next call; null where there was none.</returns>
    public abstract IOffer? Serve(Span<int> stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase);

    /// <summary>
    /// Spares a simulation the visits that cannot change anything: lists the other sales of a batch, and returns how many there are.
    /// </summary>
    /// <param name="stocks">One stock after another, a sale each.</param>
    /// <param name="bids">Her bid in each sale, a row each.</param>
    /// <param name="sales">Has a place for each sale. Its start is overwritten.</param>
    public virtual int Shortlist(ReadOnlySpan<int> stocks, ReadOnlySpan<double> bids, Span<int> sales) =>
        PriceFloors.Shortlist([], bids, sales);

    /// <summary>Puts a mechanism's offer to a bid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static IOffer Ask(Member member, IMechanism mechanism, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase)
    {
        // Naming the commonest mechanisms spares two interface calls, a large part of a visit's cost.
        PriceList? prices = mechanism is PostedPrices posted ? posted.Draw(coins) : mechanism as PriceList;
        IOffer offer = prices ?? mechanism.DrawOffer(coins);
        if (prices is not null)
            prices.Answer(bid, coins, purchase);
        else
            offer.Answer(bid, coins, purchase);
        if (!(purchase.Payment >= 0 && purchase.Payment <= double.MinNative(member.Budget, double.MaxValue)))
            purchase.Payment = member.CheckedPayment(purchase.Payment);
        return offer;
    }

    /// <summary>Takes a purchase from plain shelves, unless the model gave more than there is or than she may have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Take(Member member, Span<int> stock, Purchase purchase)
    {
        foreach (int item in purchase.Received)
        {
            if (purchase.Units[item] > Math.Min(stock[member.Items[item]], member.Demand(item)))
                throw Oversold(member, item);
            stock[member.Items[item]] -= purchase.Units[item];
        }
    }

    internal static PluginFaultException Oversold(Member member, int item) =>
        new(
            member.Group,
            $"it gave out more of '{member.ItemName(item)}' than its cap, the stock or her demand allowed, so that sale was not made"
        )
        {
            Breach = Breach.Supply,
        };
}
