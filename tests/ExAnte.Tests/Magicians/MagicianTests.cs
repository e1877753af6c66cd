using ExAnte.Engine.Composers.Rationing;
using ExAnte.Engine.Composers.Rationing.Magicians;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Magicians;

public sealed class MagicianTests
{
    public static TheoryData<ulong> Seeds => [.. Enumerable.Range(1, 25).Select(seed => (ulong)seed)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_box_opens_with_probability_gamma_and_no_more_than_the_wands_break(ulong seed)
    {
        var (boxes, wands) = RandomBoxes(seed);
        foreach (double gamma in new[] { TightGamma.Paper(wands), TightGamma.For(wands), Sequence(boxes, wands).SafeGamma() })
        {
            // The thresholds are played as they are, with no guard on the wands.
            var (opened, mostBroken) = Enumerate(boxes, boxes, gamma);
            Assert.All(opened, chance => Close.To(gamma, chance));
            Assert.InRange(mostBroken, 0, wands);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Boxes_that_break_wands_less_often_than_written_open_at_least_as_often(ulong seed)
    {
        var (boxes, wands) = RandomBoxes(seed);
        double gamma = TightGamma.For(wands);
        Assert.All(Enumerate(boxes, [.. boxes.Select((box, at) => box * (at % 3) / 2)], gamma).Opened, chance =>
            Assert.InRange(chance, gamma - 1e-9, 1 + 1e-9)
        );
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_gamma_just_above_the_safe_one_needs_another_wand(ulong seed)
    {
        var (boxes, wands) = RandomBoxes(seed);
        double safe = Sequence(boxes, wands).SafeGamma();
        Assert.InRange(safe, TightGamma.For(wands), 1);
        Assert.Equal(wands + 1, Enumerate(boxes, boxes, Math.Min(1, safe + 1e-7)).MostBroken);
    }

    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(2, 0.61477)]
    [InlineData(3, 0.67410)]
    [InlineData(4, 0.71196)]
    [InlineData(5, 0.73886)]
    [InlineData(6, 0.75926)]
    [InlineData(7, 0.77544)]
    [InlineData(8, 0.78868)]
    [InlineData(10, 0.80927)]
    [InlineData(20, 0.86215)]
    public void Tight_gamma_has_its_known_values(int wands, double expected) => Assert.Equal(expected, TightGamma.For(wands), 1e-5);

    [Theory]
    [InlineData(2)]
    [InlineData(37)]
    [InlineData(1_000)]
    [InlineData(3_000)]
    public void Tight_gamma_is_safe_for_many_small_boxes_and_lies_between_the_papers_two_limits(int wands)
    {
        BoxSequence boxes = new(wands);
        boxes.Add(1.0 / 40, 40 * wands);
        Assert.InRange(TightGamma.For(wands), TightGamma.Paper(wands), boxes.SafeGamma());
        double hardness = 1 - Math.Exp((wands * Math.Log(wands)) - wands - Enumerable.Range(1, wands).Sum(factor => Math.Log(factor)));
        Assert.InRange(boxes.SafeGamma(), 0, hardness);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(400)]
    public void With_one_wand_the_safe_gamma_is_one_over_one_plus_the_earlier_boxes(int count)
    {
        BoxSequence boxes = new(1);
        boxes.Add(1.0 / count, count);
        Close.To(1 / (2 - (1.0 / count)), boxes.SafeGamma(), 1e-8);
    }

    [Fact]
    public void Ample_supply_opens_every_box()
    {
        BoxSequence boxes = new(100);
        boxes.Add(0.01, 1_000);
        Assert.Equal(1, boxes.SafeGamma());
    }

    [Fact]
    public void A_magician_with_no_wand_left_opens_nothing() =>
        Assert.Equal(0, Gate.For(new OpeningRule(Threshold: 3, Chance: 1), wands: 3).OpeningChance(0));

    private static (double[] Boxes, int Wands) RandomBoxes(ulong seed)
    {
        RandomSource random = new(seed);
        int wands = 1 + random.NextIndex(4);
        double[] weights = [.. Enumerable.Range(0, wands + 2 + random.NextIndex(5)).Select(_ => 0.1 + random.NextDouble())];
        return ([.. weights.Select(weight => Math.Min(1, weight * wands / weights.Sum()))], wands);
    }

    private static BoxSequence Sequence(double[] boxes, int wands)
    {
        BoxSequence sequence = new(wands);
        Array.ForEach(boxes, box => sequence.Add(box, 1));
        return sequence;
    }

    /// <summary>Goes through every history of openings and breaks.</summary>
    private static (double[] Opened, int MostBroken) Enumerate(double[] written, double[] actual, double gamma)
    {
        Magician magician = new(gamma);
        List<OpeningRule> rules = [];
        foreach (double box in written)
        {
            rules.Add(magician.Rule);
            magician.Pass(box);
        }

        double[] opened = new double[written.Length];
        int Visit(int box, int broken, double probability)
        {
            if (probability < 1e-11 || box == written.Length)
                return probability < 1e-11 ? 0 : broken;
            double opens =
                broken < rules[box].Threshold ? 1
                : broken == rules[box].Threshold ? rules[box].Chance
                : 0;
            opened[box] += probability * opens;
            return Math.Max(
                Visit(box + 1, broken + 1, probability * opens * actual[box]),
                Visit(box + 1, broken, probability * (1 - (opens * actual[box])))
            );
        }

        return (opened, Visit(0, 0, 1));
    }
}
