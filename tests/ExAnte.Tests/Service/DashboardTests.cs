using System.Text.Json;
using ExAnte.Tests.Reports;

namespace ExAnte.Tests.Service;

[Trait("Speed", "Slow")]
public sealed class DashboardTests
{
    private const string Item = "</svg><img src=missing.png>\" onload=\"x",
        Buyer = "<script>document.title='ran'</script>&amp;",
        Id = "<img src=x onerror=alert(1)>";

    [Fact]
    public async Task The_page_loads_nothing_fits_a_phone_and_keeps_names_as_text()
    {
        using Browser browser = new();
        string item = JsonSerializer.Serialize(Item),
            longName = new('W', 150);
        await using HostedSale host = await HostedSale.Start(
            Store.Sqlite,
            $$"""
            {{TestSale.OpenSeason}}
            price-step: 1
            items: { {{item}}: 50, {{longName}}: 50 }
            buyers:
              - name: {{JsonSerializer.Serialize(Buyer)}}
                arrivals: 8
                model: unit-demand
                values: { {{item}}: {uniform: {min: 0, max: 100} } }
            """
        );
        (await host.Client.Order(Id, (await host.Client.Quote(Buyer))["quote"], take: [Item])).Is(201);
        await PageWithBands(host);

        foreach (int width in (int[])[320, 1200])
        {
            await browser.Open(host.Url.AbsoluteUri, width);
            IEnumerable<string> fetched = browser.Requests.Where(url => !url.StartsWith("data:", StringComparison.Ordinal));
            Assert.Equal([host.Url.AbsoluteUri], fetched.Distinct());
            Assert.InRange(await browser.Evaluate<int>("document.documentElement.scrollWidth"), 1, width);
            int[] widths = await browser.Evaluate<int[]>("[...document.querySelectorAll('svg')].map(svg => svg.clientWidth)");
            Assert.Equal(2, widths.Count(chart => chart > 250));
        }

        Assert.Equal(0, await browser.Evaluate<int>("document.querySelectorAll('script, img, [onload], [src]').length"));
        string text = await browser.Evaluate<string>("document.body.innerText");
        Assert.All([Item, Buyer, Id], name => Assert.Contains(name, text));
        Assert.Equal("50.00", await browser.Evaluate<string>("document.querySelector('dd').innerText"));
    }

    [Fact]
    public async Task It_warns_when_sales_leave_the_band_and_an_amendment_starts_a_new_band()
    {
        // Forty seats sell on average, at an even pace, so eight sales in ten have sold about 14 to 26 at half time.
        string market = TestSale.Seats(100).Replace("arrivals: 8", "arrivals: 80");
        await using HostedSale host = await HostedSale.Start(Store.Sqlite, market);
        host.Clock.SetUtcNow(TestSale.Today.AddDays(14));
        Assert.Contains("selling more slowly than planned", await PageWithBands(host));

        await Buy(host, from: 0, to: 20);
        Assert.DoesNotContain("than planned", await PageWithBands(host));

        await Buy(host, from: 20, to: 35);
        string page = await PageWithBands(host);
        Assert.Contains("selling faster than planned", page);
        Assert.Contains("--amend", page);

        host.Sale.Rewrite(market.Replace("arrivals: 80", "arrivals: 90"));
        await host.Restart(amend: true);
        Assert.DoesNotContain("than planned", await PageWithBands(host));
    }

    private static async Task Buy(HostedSale host, int from, int to)
    {
        for (int order = from; order < to; order++)
            (await host.Client.Buy($"{order}")).Is(201);
    }

    private static async Task<string> PageWithBands(HostedSale host)
    {
        string page = "";
        await ServiceClient.Until(async () => (page = (await host.Client.Get("/")).Is(200).Body).Contains("<svg"));
        return page;
    }
}
