using System.Buffers.Text;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Engine.Selling;
using ExAnte.Files.Input;
using ExAnte.Sales.Serving;
using ExAnte.Service.Http;

namespace ExAnte.Service.Quotes;

/// <summary>Reads the plan's offer at a time and a stock, through the selling step. It keeps nothing, and any thread may ask.</summary>
internal sealed class Quoter(SequentialPlan plan, TimeSpan lifetime) : IDisposable
{
    private const string UseBids = "Send her values to /v1/bids/ID instead.";

    private readonly NameIndex _buyers = new([.. plan.Market.Kinds.Select(kind => kind.Name)]);
    private readonly ThreadLocal<Seller> _sellers = new(plan.Policy.NewSeller);

    /// <summary>Why the market has no quotes for anyone, or null.</summary>
    public static string? WhyNoQuotes(CheckedMarket market) =>
        market.Season is { Start: not null }
            ? null
            : "Quotes need a season with dates, such as 'season: {from: 2027-03-01, to: 2027-03-31}'.";

    public (Quotation Quote, BuyerKind Kind, Terms Offer) Make(string buyer, DateTimeOffset now, int[] stock)
    {
        if (WhyNoQuotes(plan.Market) is { } why)
            throw NoQuotes($"{why} {UseBids}");
        BuyerKind kind = Find(buyer);

        // A key that starts with the time lands beside the last one in the ledger's index. Its second half is random.
        byte[] nonce = Guid.CreateVersion7(now).ToByteArray(bigEndian: true);
        Terms offer = Offer(kind, TimeInSeason(now), stock, new RandomSource(BitConverter.ToUInt64(nonce, 8)));
        var prices = new (string, double)[offer.Prices.Count];
        for (int at = 0; at < prices.Length; at++)
            prices[at] = (kind.ItemName(offer.Prices[at].Item), offer.Prices[at].Price);
        DateTimeOffset expires = DateTimeOffset.FromUnixTimeMilliseconds((now + lifetime).ToUnixTimeMilliseconds());
        return (new Quotation(Base64Url.EncodeToString(nonce), kind.Name, prices, expires), kind, offer);
    }

    public void Dispose() => _sellers.Dispose();

    private static HttpProblemException NoQuotes(string detail) => new(HttpProblem.Conflict("no-quotes", detail));

    private static HttpProblemException NotPlain(BuyerKind kind) =>
        NoQuotes($"{Phrases.Quote(kind.Name)} may face a lottery or pay for a chance, and a quote holds only plain prices. {UseBids}");

    private BuyerKind Find(string buyer)
    {
        int index = _buyers.Find(buyer);
        if (index < 0)
            throw HttpProblemException.BadRequest($"buyer: {_buyers.Explain(buyer, "buyer")}");
        BuyerKind kind = plan.Market.Kinds[index];
        if (kind.Expected == 0)
            throw NoQuotes($"The market expects no arrivals of {Phrases.Quote(kind.Name)}, so the plan has no prices for her.");
        if (kind.Buyer is not IPriceTaker || plan.CanPayForNothing(kind))
            throw NotPlain(kind);
        return kind;
    }

    private double TimeInSeason(DateTimeOffset now)
    {
        Season season = plan.Market.Season!;
        double time = season.TimeAt(now);
        if (season.Contains(time))
            return time;
        string detail = time < 0
            ? $"The season begins at {season.DateAt(0).UtcDateTime:s}Z."
            : $"The season ended at {season.DateAt(season.Length).UtcDateTime:s}Z.";
        throw new HttpProblemException(HttpProblem.Conflict("out-of-season", detail));
    }

    private Terms Offer(BuyerKind kind, double time, int[] stock, RandomSource coins)
    {
        Seller seller = _sellers.Value!;
        Terms? terms = seller.BeginTurn(kind, Moment.At(time)) ? kind.Ask(() => seller.Offer(stock, coins)?.Describe()) : null;
        if (terms is null)
            return new Terms();
        if (terms.Menu.Count > 0 || terms.Prices.Any(price => price.Probability != 1))
            throw NotPlain(kind);
        return CheckedTerms.Of(kind, terms);
    }
}
