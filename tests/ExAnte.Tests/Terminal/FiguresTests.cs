using ExAnte.Engine.Common;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Tests.Terminal;

public sealed class FiguresTests
{
    [Theory]
    [InlineData(0, "0.00")]
    [InlineData(1e-6, "0.000001")]
    [InlineData(1.23456e-6, "0.000001235")]
    [InlineData(5.0 / 12, "0.4167")]
    [InlineData(3.52, "3.52")]
    [InlineData(9.99999, "10.00")]
    [InlineData(120, "120.00")]
    [InlineData(-1234.5, "-1,234.50")]
    [InlineData(1e12, "1,000,000,000,000.00")]
    [InlineData(2.5e-14, "2.5e-14")]
    [InlineData(double.PositiveInfinity, "unlimited")]
    public void Money(double amount, string text) => Assert.Equal(text, Figures.Money(amount));

    [Theory]
    [InlineData(2885.999, "2,885.99", "2,886.00")]
    [InlineData(2885.001, "2,885.00", "2,885.01")]
    [InlineData(0.41666, "0.4166", "0.4167")]
    [InlineData(9.99999, "9.999", "10.00")]
    [InlineData(0.1 + 0.2, "0.30", "0.30")]
    [InlineData(-1.23456, "-1.235", "-1.234")]
    [InlineData(0, "0.00", "0.00")]
    public void Floors_round_down_and_limits_round_up(double amount, string floor, string limit) =>
        Assert.Equal((floor, limit), (Figures.MoneyDown(amount), Figures.MoneyUp(amount)));

    [Fact]
    public void No_figure_reads_on_the_wrong_side_of_its_amount()
    {
        RandomSource random = new(1);
        for (int trial = 0; trial < 20_000; trial++)
        {
            double amount = Math.Pow(10, (28 * random.NextDouble()) - 11);
            Assert.InRange(Figures.Read(Figures.MoneyDown(amount)), 0.998 * amount, amount * (1 + 2e-12));
            Assert.InRange(Figures.Read(Figures.MoneyUp(amount)), amount * (1 - 2e-12), 1.002 * amount);
            Assert.InRange(Figures.Read(Figures.Price(amount)), amount, 1.002 * amount);
        }
    }

    [Theory]
    [InlineData(0, 2230.1234567891, "2,230.13")]
    [InlineData(0, 19.5, "19.50")]
    [InlineData(0.01, 0.07, "0.07")]
    [InlineData(0.005, 1234.565, "1,234.565")]
    [InlineData(5, 12345, "12,345")]
    public void A_price_on_a_step_is_exact_and_any_other_rounds_up(double step, double price, string text) =>
        Assert.Equal(text, Figures.Price(price, new PriceRule((decimal)step, 0, double.PositiveInfinity)));

    [Theory]
    [InlineData(3863.89, 3, "3,860")]
    [InlineData(0.000274, 2, "0.00027")]
    [InlineData(0, 2, "0")]
    public void Roughly(double number, int digits, string text) => Assert.Equal(text, Figures.Roughly(number, digits));

    [Fact]
    public void Items_past_the_twentieth_are_counted()
    {
        using StringWriter text = new();
        Item[] items = [.. Enumerable.Range(0, 23).Select(at => new Item(at, $"i{at}", 5))];
        new TextOutput(text, new PlainLayout()).Items(items, ["Note"], item => [$"n{item.Index}"]);

        Assert.Matches(@"i19 +5 +n19\s+And 3 more items", text.ToString());
    }

    [Theory]
    [InlineData(0, "0%")]
    [InlineData(1, "100%")]
    [InlineData(0.5, "50%")]
    [InlineData(0.72444, "72.4%")]
    [InlineData(0.000031, "0.0031%")]
    [InlineData(0.9996, "99.96%")]
    [InlineData(0.999997, "99.9997%")]
    [InlineData(1 - 1e-15, "100%")]
    public void Percent(double share, string text) => Assert.Equal(text, Figures.Percent(share));

    [Theory]
    [InlineData(100, "100")]
    [InlineData(68.0 / 7, "9.714")]
    [InlineData(1250000.4, "1,250,000")]
    public void Number(double number, string text) => Assert.Equal(text, Figures.Number(number));

    [Fact]
    public void Counts_agree_with_their_nouns() =>
        Assert.Equal(["1 buyer", "1,200 buyers"], [Figures.Count(1, "buyer"), Figures.Count(1200, "buyer")]);
}
