using ExAnte.Engine.Common;

namespace ExAnte.Engine.Markets.Buyers;

/// <summary>Calls a buyer who computes her own benchmark, and names her model when it throws or returns nonsense.</summary>
internal readonly struct GuardedBuyer(BuyerKind kind) : IResponder
{
    private readonly IDirectBuyer _buyer = (IDirectBuyer)kind.Buyer;

    public double Shortfall
    {
        get
        {
            IDirectBuyer buyer = _buyer;
            double shortfall = kind.Ask(() => buyer.Shortfall);
            kind.Require(shortfall >= 0 && double.IsFinite(shortfall), "its Shortfall must be a number of at least 0");
            return shortfall;
        }
    }

    public double Benchmark(ReadOnlySpan<double> caps)
    {
        try
        {
            return Finite(_buyer.Benchmark(caps), nameof(Benchmark));
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(kind.Group, error);
        }
    }

    public double BestResponse(ReadOnlySpan<double> prices, Span<double> caps)
    {
        try
        {
            caps.Clear();
            double value = Finite(_buyer.BestResponse(prices, caps), nameof(BestResponse));
            bool withdrawn = false;
            for (int item = 0; item < caps.Length; item++)
            {
                if (caps[item] is >= 0 and <= 1 && (prices[item] < IResponder.Prohibitive || caps[item] == 0))
                    continue;
                kind.Require(
                    caps[item] is >= -Tolerance.Arithmetic and <= 1 + Tolerance.Arithmetic,
                    $"its BestResponse wrote the cap {caps[item]}"
                );
                withdrawn |= prices[item] >= IResponder.Prohibitive;
                caps[item] = prices[item] >= IResponder.Prohibitive ? 0 : Math.Clamp(caps[item], 0, 1);
            }

            return withdrawn ? Benchmark(caps) : value;
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(kind.Group, error);
        }
    }

    public void Shares(ReadOnlySpan<double> caps, Span<double> shares)
    {
        try
        {
            shares.Clear();
            ((ICostShares)_buyer).Shares(caps, shares);
            foreach (double share in shares)
                Finite(share, nameof(Shares));
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(kind.Group, error);
        }
    }

    public IMechanism Mechanism(ReadOnlySpan<double> caps)
    {
        try
        {
            return _buyer.Mechanism(caps) ?? throw new PluginFaultException(kind.Group, "its Mechanism returned null");
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(kind.Group, error);
        }
    }

    private double Finite(double number, string method) =>
        double.IsFinite(number) ? number : throw new PluginFaultException(kind.Group, $"its {method} gave {number}");
}
