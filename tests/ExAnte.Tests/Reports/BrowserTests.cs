using System.Text;
using System.Text.Json;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Reports;

[Trait("Speed", "Slow")]
public class BrowserTests
{
    private const string Item = "</svg><img src=missing.png>\" onload=\"x",
        Buyer = "</text><script>document.title='ran'</script>&amp;";

    [Fact]
    public async Task The_page_loads_nothing_fits_a_phone_keeps_names_as_text_and_prints()
    {
        using Browser browser = new();
        using TempFolder folder = new();
        string item = JsonSerializer.Serialize(Item),
            longName = new('W', 150),
            page = folder.PathOf("report.html");
        string market = folder.Write(
            "market.yaml",
            $$"""
            items: { {{item}}: 3, {{longName}}: 2 }
            buyers:
              - name: {{JsonSerializer.Serialize(Buyer)}}
                count: 9
                model: unit-demand
                values: { {{item}}: {uniform: {min: 0, max: 1e12} }, {{longName}}: {exponential: {mean: 4e11} } }
              - {name: {{longName}}, model: correlated-matroid, types: [{values: { {{item}}: 9e11 } }] }
            """
        );
        Exante.Run("report", market, "--output", page, "--trials", "500", "--composer", "dynamic").Exits(0);

        foreach (int width in (int[])[320, 768, 1200])
        {
            await browser.Open(page, width);
            Assert.Equal([new Uri(page).AbsoluteUri], browser.Requests);
            Assert.InRange(await browser.Evaluate<int>("document.documentElement.scrollWidth"), 1, width);

            // The comparison, the outcomes, and three charts for each item.
            double[][] sizes = await browser.Evaluate<double[][]>(
                "[...document.querySelectorAll('svg')]"
                    + ".map(svg => [svg.clientWidth, svg.clientHeight, svg.getBBox().width / svg.viewBox.baseVal.width])"
            );
            Assert.Equal(8, sizes.Length);
            Assert.All(sizes, size =>
                Assert.True(size is [> 250, > 150, > 0.8 and < 1.02], $"A chart measures {string.Join(", ", size)}.")
            );
        }

        Assert.Equal(0, await browser.Evaluate<int>("document.querySelectorAll('script, img, [onload], [src], [href]').length"));
        string text = await browser.Evaluate<string>("document.body.innerText");
        string labels = await browser.Evaluate<string>("[...document.querySelectorAll('svg')].map(svg => svg.ariaLabel).join()");
        Assert.All([text, labels], shown => Assert.All([Item, Buyer], name => Assert.Contains(name, shown)));

        string pdf = Encoding.Latin1.GetString(await browser.Print());
        Assert.StartsWith("%PDF", pdf);
        Assert.InRange(pdf.Split("/Type /Page\n").Length - 1, 2, 9);

        // A page that does load something is noticed.
        await browser.Open(folder.Write("loads.html", "<img src=missing.png>"), 320);
        Assert.Contains(browser.Requests, url => url.EndsWith("missing.png", StringComparison.Ordinal));
    }

    [Fact]
    public async Task No_text_of_a_chart_touches_another()
    {
        const string Touching = """
            [...document.querySelectorAll('svg')].flatMap(svg => {
              const texts = [...svg.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
              const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
              return texts.flatMap((a, at) => texts.slice(at + 1).filter(b => meet(a[1], b[1])).map(b => a[0] + ' / ' + b[0]));
            })
            """;
        using Browser browser = new();
        using TempFolder folder = new();
        string page = folder.PathOf("report.html");
        string market = folder.Write(
            "market.yaml",
            """
            season: {from: 2027-03-01, to: 2027-04-01}
            items: {villa: 8}
            buyers: [{name: b, arrivals: 30, model: budget-single-item, values: {villa: {uniform: {min: 0, max: 9500}}}}]
            """
        );
        Exante.Run("report", market, "--output", page, "--trials", "200").Exits(0);

        await browser.Open(page, 1200);
        Assert.Equal(6, await browser.Evaluate<int>("document.querySelectorAll('svg').length"));
        Assert.Empty(await browser.Evaluate<string[]>(Touching));
    }
}
