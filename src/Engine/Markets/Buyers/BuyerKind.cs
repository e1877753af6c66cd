using ExAnte.Engine.Common;

namespace ExAnte.Engine.Markets.Buyers;

/// <summary>A group of equal buyers, with what her model declares read once and checked.</summary>
internal sealed class BuyerKind
{
    public BuyerKind(int index, BuyerGroup group, long firstOrdinal, BuyerKind? previous)
    {
        (Index, Group, FirstOrdinal, Buyer, Count) = (index, group, firstOrdinal, group.Buyer, group.Count);
        try
        {
            (Items, Alpha, Budget) = (IndexItems(Buyer.Items, previous?.Items), Buyer.Alpha, Buyer.Budget);
            Require(Buyer is IDirectBuyer or ILinearBuyer, "it is neither an IDirectBuyer nor an ILinearBuyer");
            Require(
                Items.Length > 0 && (Items == previous?.Items || Items.Distinct().Count() == Items.Length),
                "it must list at least one item, each once"
            );
            Require(Alpha is > 0 and <= 1, "its Alpha must be above 0 and at most 1");
            Require(Budget >= 0, "its Budget must be at least 0");
            Require(
                Buyer.Values switch
                {
                    IndependentValues independent => independent.Priors.Length == Items.Length,
                    TypeTable types => types.Items.SequenceEqual(Buyer.Items),
                    var values => values is not null,
                },
                "its Values must match its Items"
            );
            for (int item = 0; item < Items.Length; item++)
            {
                double cost = Buyer.CostToServe(item);
                Require(cost >= 0 && double.IsFinite(cost), "its CostToServe must be a number of at least 0");
                if (cost > 0)
                    (CostsToServe ??= new double[Items.Length])[item] = cost;
            }

            if (Buyer is IInterchangeableUnits units)
                Demands = [.. Buyer.Items.Select((item, local) => Math.Clamp(units.Demand(local), 0, item.Supply))];
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(group, error);
        }
    }

    /// <summary>The group's position in the market.</summary>
    public int Index { get; }

    public BuyerGroup Group { get; }

    public IBuyer Buyer { get; }

    /// <summary>Her turns in a listed order; zero in a season.</summary>
    public int Count { get; }

    /// <summary>Her count, or her expected arrivals in a season.</summary>
    public double Expected => Group.Expected;

    /// <summary>How many buyers the market lists before this group.</summary>
    public long FirstOrdinal { get; }

    /// <summary>The market's number for each of her items. A product's number is no place in the stock: see <see cref="Uses"/>.</summary>
    public int[] Items { get; }

    public double Alpha { get; }

    public double Budget { get; }

    /// <summary>Null where serving her costs nothing.</summary>
    public double[]? CostsToServe { get; }

    public string Name => Group.Name;

    public bool WantsSeveralUnits => Demands is not null && Demands.Any(demand => demand > 1);

    public bool NamesProducts => Buyer.Items.Any(item => item.IsProduct);

    /// <summary>Whether her model allows her no two of her items together. It asks about every pair, so keep the answer.</summary>
    public bool TakesOneAtMost => !WantsSeveralUnits && Ask(AllowsNoPair);

    private int[]? Demands { get; }

    /// <summary>The stock that one unit of one of her items takes.</summary>
    public ReadOnlySpan<ItemUse> Uses(int item) => Buyer.Items[item].Uses;

    /// <summary>The most units that she may receive of one of her items.</summary>
    public int Demand(int item) => Demands is null ? 1 : Demands[item];

    public string ItemName(int item) => Buyer.Items[item].Name;

    /// <summary>Calls into her model, and blames it for any exception.</summary>
    public T Ask<T>(Func<T> question)
    {
        try
        {
            return question();
        }
        catch (Exception error) when (PluginFaultException.ShouldWrap(error))
        {
            throw new PluginFaultException(Group, error);
        }
    }

    public void Require(bool promise, string fault)
    {
        if (!promise)
            throw new PluginFaultException(Group, fault);
    }

    /// <summary>What a purchase adds to the objective, before the items' own cost and salvage.</summary>
    public double Outcome(Objective objective, ReadOnlySpan<double> values, Purchase purchase)
    {
        double outcome =
            objective == Objective.Revenue ? purchase.Payment
            : purchase.Received.IsEmpty ? 0
            : Buyer.BundleValue(values, purchase.Units);
        Require(double.IsFinite(outcome), "its BundleValue is not a number");
        foreach (int item in CostsToServe is null ? [] : purchase.Received)
            outcome -= CostsToServe![item] * purchase.Units[item];
        return outcome;
    }

    /// <summary>Refuses a payment that is no number or above her budget, and trims rounding noise.</summary>
    public double CheckedPayment(double payment)
    {
        if (payment >= 0 && payment <= Budget && double.IsFinite(payment))
            return payment;
        if (!double.IsFinite(payment) || payment < 0)
            throw new PluginFaultException(Group, $"it charged {payment}");
        return payment <= Budget * (1 + Tolerance.Arithmetic)
            ? Budget
            : throw new PluginFaultException(Group, $"it charged {payment}, above her budget of {Budget}") { Breach = Breach.Budget };
    }

    private bool AllowsNoPair()
    {
        int[] units = new int[Items.Length];
        for (int first = 0; first < units.Length; first++)
        {
            for (int second = first + 1; second < units.Length; second++)
            {
                units[first] = units[second] = 1;
                if (Buyer.Allows(units))
                    return false;
                units[first] = units[second] = 0;
            }
        }

        return true;
    }

    // The rows of a table nearly always want the same items, so they share one array.
    private static int[] IndexItems(IReadOnlyList<Item> items, int[]? previous)
    {
        bool same = previous?.Length == items.Count;
        for (int at = 0; same && at < items.Count; at++)
            same = previous![at] == items[at].Index;
        return same ? previous! : [.. items.Select(item => item.Index)];
    }
}
