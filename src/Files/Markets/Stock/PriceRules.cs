using System.Globalization;
using ExAnte.Engine.Common;
using ExAnte.Files.Markets.Settings;

namespace ExAnte.Files.Markets.Stock;

/// <summary>Makes each item's price rule from its own keys and the market's. Equal rules are one instance, and so share curves.</summary>
internal sealed class PriceRules(MappingValue market)
{
    private readonly Dictionary<(double Step, double Min, double Max), PriceRule> _made = new()
    {
        [(0, 0, double.PositiveInfinity)] = PriceRule.Free,
    };

    public PriceRule Of(NamedRow row)
    {
        double step = Number(row, "price-step") ?? 0;
        double min = Number(row, "min-price") ?? 0;
        double max = Number(row, "max-price") ?? double.PositiveInfinity;
        if (_made.TryGetValue((step, min, max), out PriceRule? known))
            return known;

        PriceRule rule = new(
            decimal.Parse(step.ToString(CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture),
            min,
            max
        );
        if (rule.Lowest <= rule.Highest)
            return _made[(step, min, max)] = rule;

        Value? own = row.Find("max-price") ?? row.Find("min-price") ?? row.Find("price-step");
        string subject = own is null ? "" : $" for {Phrases.Quote(row.Name)}";
        string limits = $"min-price {Phrases.Figure(min)}";
        string reason =
            min > max
                ? $"{limits} is above max-price {Phrases.Figure(max)}. Lower the one or raise the other."
                : $"no multiple of price-step {Phrases.Figure(step)} lies from {limits} to max-price {Phrases.Figure(max)}. "
                    + "Widen the limits, or use a finer step.";
        throw (own ?? market["max-price"]).Refuse($"no price is allowed{subject}: {reason}");
    }

    private double? Number(NamedRow row, string key) => row.Number(key) ?? market.Find(key)?.Get<double>();
}
