using ExAnte.Engine.Checks;
using ExAnte.Engine.Common;
using MathNet.Numerics.Distributions;

namespace ExAnte.Tests.Audits;

public sealed class RiskTests
{
    private const double Alarm = 0.01;

    private static readonly Risk Risk = new(-Math.Log(Alarm));

    public static TheoryData<int, double> Coins
    {
        get
        {
            TheoryData<int, double> coins = [];
            foreach (int count in new[] { 2, 30, 3_000 })
            {
                foreach (double chance in new[] { 1e-6, 1e-3, 0.02, 0.5, 0.999 })
                    coins.Add(count, chance);
            }

            return coins;
        }
    }

    [Theory]
    [MemberData(nameof(Coins))]
    public void A_true_rate_is_refuted_no_more_often_than_the_risk(int count, double chance)
    {
        Assert.InRange(ChanceOf(count, chance, wins => Risk.ShowsAbove(wins, count, chance)), 0, Alarm);
        Assert.InRange(ChanceOf(count, chance, wins => Risk.ShowsBelow(wins, count, chance)), 0, Alarm);
    }

    [Theory]
    [MemberData(nameof(Coins))]
    public void A_true_mean_is_refuted_no_more_often_than_the_risk_at_any_scale(int count, double chance)
    {
        foreach (double prize in new[] { 1e-6, 1e12 })
            Assert.InRange(ChanceOf(count, chance, wins => Risk.ShowsBelow(Prizes(wins, count, prize), chance * prize, prize)), 0, Alarm);
    }

    [Fact]
    public void Modest_cheats_are_all_but_sure_to_show_in_the_default_draws()
    {
        const int Draws = 100_000;
        Risk strict = Risk.OfAudit.Among(1_000);

        Assert.InRange(ChanceOf(Draws, 0.012, wins => strict.ShowsAbove(wins, Draws, 0.01)), 0.5, 1.001);
        Assert.InRange(ChanceOf(Draws, 0.06, wins => strict.ShowsAbove(wins, Draws, 0.05)), 0.999, 1.001);
        Assert.InRange(ChanceOf(Draws, 0.1 / 1.1, wins => strict.ShowsBelow(Prizes(wins, Draws, 7), 0.7, 7)), 0.99, 1.001);
    }

    [Fact]
    public void One_sale_refutes_a_cap_of_zero_and_none_refutes_nothing()
    {
        Assert.True(Risk.ShowsAbove(1, 1_000_000, 0));
        Assert.False(Risk.ShowsAbove(0, 1_000_000, 0));
        Assert.False(Risk.ShowsBelow(new Tally(1_000_000, 0, 0), 0, 0));
    }

    private static Tally Prizes(int wins, int count, double prize) =>
        new(count, prize * wins / count, prize * prize * wins * (count - wins) / count);

    private static double ChanceOf(int count, double chance, Func<int, bool> alarm) =>
        Enumerable.Range(0, count + 1).Where(alarm).Sum(wins => Binomial.PMF(chance, count, wins));
}
