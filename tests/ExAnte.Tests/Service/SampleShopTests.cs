using System.Text.RegularExpressions;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Service;

[Trait("Speed", "Slow")]
public sealed partial class SampleShopTests
{
    [Fact]
    public async Task A_visitor_of_the_sample_shop_holds_pays_for_and_cancels_a_seat()
    {
        string built = Path.GetRelativePath(Repository.PathOf("tests/ExAnte.Tests"), AppContext.BaseDirectory);
        using TestSale sale = new(Store.Sqlite, File.ReadAllText(Repository.PathOf("samples/Shop/market.yaml")));
        using ServiceProcess service = new(sale);
        using RunningProcess shop = new(
            RunningProcess.Dotnet,
            ["Shop.dll", "--urls", "http://127.0.0.1:0", "--service", service.Url.AbsoluteUri],
            new() { ["EXANTE_SHOP_TOKEN"] = ServiceProcess.ShopToken, ["NO_PROXY"] = "127.0.0.1" },
            Repository.PathOf($"samples/Shop/{built}")
        );
        using HttpClient visitor = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = ListeningOn(shop) };
        Match form = Form().Match(await visitor.GetStringAsync("/", TestContext.Current.CancellationToken));
        async Task<string> Click(string action)
        {
            using FormUrlEncodedContent fields = new([new("quote", form.Groups["quote"].Value), new("item", "stalls")]);
            using HttpResponseMessage page = await visitor.PostAsync($"{form.Groups["order"]}/{action}", fields);
            return await page.Content.ReadAsStringAsync();
        }

        Assert.Contains("is held", await Click("hold"));
        Assert.Contains("is held", await Click("hold"));
        Assert.Equal((0, 1, 39), await service.Client.Stock());
        Assert.Contains("is confirmed", await Click("pay"));
        Assert.Equal((1, 0, 39), await service.Client.Stock());
        Assert.Contains("is cancelled", await Click("cancel"));
        Assert.Contains("Sorry", await Click("pay"));
    }

    private static Uri ListeningOn(RunningProcess shop)
    {
        while (shop.ReadLine() is { } line)
        {
            if (line.Split("Now listening on: ") is [_, string url])
                return new Uri(url);
        }

        throw new InvalidOperationException(shop.Wait().Stderr);
    }

    [GeneratedRegex("""action="(?<order>[^"]+)/hold">.*name="quote" value="(?<quote>[^"]+)""", RegexOptions.Singleline)]
    private static partial Regex Form();
}
