using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets.Buyers;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Output.Plans;

/// <summary>The part of a plan that lists what is for sale.</summary>
internal static class ItemText
{
    private const int MostProducts = 8;
    private const int MostUsesNamed = 4;

    public static void Write(Plan plan, TextOutput output)
    {
        List<(Column Column, Func<Item, string> Cell)> columns = Columns(plan);
        output.Heading("Items");
        output.Items(plan.Market.Items, [.. columns.Select(each => each.Column)], item => [.. columns.Select(each => each.Cell(item))]);
        output.Paragraph(Legend(plan));
        if (GamblersThreshold.Sentence(plan) is { } threshold)
            output.Paragraph(threshold);
        WriteProducts(plan.Market, output);
    }

    /// <summary>Explains the <see cref="Columns"/>.</summary>
    public static string Legend(Plan plan)
    {
        string legend = $"A shadow price is about how much one more unit would add to the bound{PlanWording.Caution(plan.Market)}";
        legend += plan.Market.Items.Any(item => item.Salvage > 0) ? ", its salvage value included." : ".";
        if (plan is SequentialPlan sequential && BidPrices.AreShown(sequential))
            legend += $" {BidPrices.Meaning(plan.Market)}";
        if (plan.UsesGamma)
            legend += " Gamma is the chance that the item is not held back from a buyer, on average over the other buyers.";
        return legend;
    }

    /// <summary>What there is to say of each item, beyond its name and supply.</summary>
    public static List<(Column Column, Func<Item, string> Cell)> Columns(Plan plan)
    {
        List<(Column Column, Func<Item, string> Cell)> columns = [];
        if (plan.Market.Items.Any(item => item.Cost > 0))
            columns.Add((Column.Number("Cost"), item => Figures.Price(item.Cost)));
        if (plan.Market.Items.Any(item => item.Salvage > 0))
            columns.Add((Column.Number("Salvage"), item => Figures.Price(item.Salvage)));
        columns.Add(
            (Column.Number("Shadow price"), item => plan.Relaxed.UnitWorths[item.Index] is { } price ? Figures.Money(price) : "none")
        );
        if (plan is SequentialPlan sequential && BidPrices.AreShown(sequential))
            columns.Add((Column.Number("First bid price"), item => BidPrices.Shown(sequential, BidPrices.Opening(plan, item))));
        if (plan.UsesGamma)
            columns.Add((Column.Number("Gamma"), item => Figures.Number(plan.Gamma(item.Index)!.Value)));
        return columns;
    }

    public static void WriteProducts(CheckedMarket market, TextOutput output)
    {
        IReadOnlyList<Item> products = market.Products;
        if (products.Count == 0)
            return;
        output.Heading("Products");
        output.Table(
            ["Product", "Uses"],
            Spread.Over(products.Count, MostProducts).Select(at => new[] { products[at].Name, Uses(market, products[at]) })
        );
        if (products.Count > MostProducts)
        {
            string all = Figures.Count(products.Count);
            output.Paragraph($"Shown are {MostProducts} of {all}, evenly spread; 'exante plan --json' lists them all.");
        }
    }

    private static string Uses(CheckedMarket market, Item product)
    {
        string Part(ItemUse use) =>
            use.Units == 1 ? market.Items[use.Item].Name : $"{Figures.Count(use.Units)} {market.Items[use.Item].Name}";
        string named = string.Join(", ", product.Uses.Take(MostUsesNamed).Select(Part));
        return product.Uses.Length > MostUsesNamed ? $"{named} and {Figures.Count(product.Uses.Length - MostUsesNamed)} more" : named;
    }
}
