using System.Runtime.CompilerServices;
using ExAnte.Engine.Markets.Buyers;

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
    public abstract bool BeginTurn(BuyerKind kind, Moment moment);

    /// <summary>Draws the current turn's offer, which never sees a bid. It is good until the next call; null if there is none.</summary>
    /// <param name="stock">Laid out by the policy's <see cref="StockLayout"/>.</param>
    /// <param name="coins">For every draw that the seller and her mechanism make.</param>
    public abstract IOffer? Offer(ReadOnlySpan<int> stock, RandomSource coins);

    /// <summary>Puts the offer just made to a bid: fills in a cleared purchase, and takes its units from the stock.</summary>
    public abstract void Answer(IOffer offer, Span<int> stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase);

    /// <summary>Makes the current turn's offer, and answers it with a bid.</summary>
    /// <param name="stock">Laid out by the policy's <see cref="StockLayout"/>.</param>
    /// <param name="bid">A value for each of her items.</param>
    /// <param name="coins">For every draw that the seller and her mechanism make.</param>
    /// <param name="purchase">Sized for her items. It is cleared first.</param>
    /// <returns>The offer that she faced, good until the next call; null where there was none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public IOffer? Serve(Span<int> stock, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase)
    {
        purchase.Clear();
        IOffer? offer = Offer(stock, coins);
        if (offer is not null)
            Answer(offer, stock, bid, coins, purchase);
        return offer;
    }

    /// <summary>
    /// Spares a simulation the visits that cannot change anything: lists the other sales of a batch, and returns how many there are.
    /// </summary>
    /// <param name="stocks">One stock after another, a sale each.</param>
    /// <param name="bids">Her bid in each sale, a row each.</param>
    /// <param name="coins">For the seller's draws that are quicker made for all sales at once.</param>
    /// <param name="sales">Has a place for each sale. Its start is overwritten.</param>
    /// <remarks>The listed sales must be served next, in their order, since their offers may use those draws.</remarks>
    public virtual int Shortlist(ReadOnlySpan<int> stocks, ReadOnlySpan<double> bids, RandomSource coins, Span<int> sales) =>
        PriceFloors.Shortlist([], bids, sales);

    /// <summary>The same for one sale: false only where the bid is sure to buy nothing at the current turn.</summary>
    public virtual bool MayBuy(ReadOnlySpan<int> stock, ReadOnlySpan<double> bid) => true;

    // Here and in Ask, naming the commonest types spares interface calls, a large part of a visit's cost.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static IOffer Draw(IMechanism mechanism, RandomSource coins)
    {
        if (mechanism is PostedPrices posted)
            return posted.Draw(coins);
        return mechanism as PriceList ?? mechanism.DrawOffer(coins);
    }

    /// <summary>Puts an offer to a bid, and checks the payment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Ask(BuyerKind kind, IOffer offer, ReadOnlySpan<double> bid, RandomSource coins, Purchase purchase)
    {
        if (offer is PriceList prices)
            prices.Answer(bid, coins, purchase);
        else
            offer.Answer(bid, coins, purchase);
        if (!(purchase.Payment >= 0 && purchase.Payment <= double.MinNative(kind.Budget, double.MaxValue)))
            purchase.Payment = kind.CheckedPayment(purchase.Payment);
    }

    /// <summary>Whether a stock with one count for each item holds all that one of her items uses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool IsInStock(BuyerKind kind, int item, ReadOnlySpan<int> stock)
    {
        if (kind.Items[item] < stock.Length)
            return stock[kind.Items[item]] > 0;
        foreach (ItemUse use in kind.Uses(item))
        {
            if (stock[use.Item] < use.Units)
                return false;
        }

        return true;
    }

    /// <summary>Takes a purchase from such a stock, unless the model gave more than there is or than she may have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Take(BuyerKind kind, Span<int> stock, Purchase purchase)
    {
        foreach (int item in purchase.Received)
        {
            int slot = kind.Items[item],
                units = purchase.Units[item];
            if (slot >= stock.Length)
                TakeProduct(kind, item, units, stock);
            else if (units <= Math.Min(stock[slot], kind.Demand(item)))
                stock[slot] -= units;
            else
                throw Oversold(kind, item);
        }
    }

    internal static PluginFaultException Oversold(BuyerKind kind, int item) =>
        new(
            kind.Group,
            $"it gave out more of '{kind.ItemName(item)}' than its cap, the stock or her demand allowed, so that sale was not made"
        )
        {
            Breach = Breach.Supply,
        };

    private static void TakeProduct(BuyerKind kind, int item, int units, Span<int> stock)
    {
        if (units > 1 || !IsInStock(kind, item, stock))
            throw Oversold(kind, item);
        foreach (ItemUse use in kind.Uses(item))
            stock[use.Item] -= units * use.Units;
    }
}
