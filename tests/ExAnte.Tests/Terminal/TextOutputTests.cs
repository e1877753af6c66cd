using ExAnte.Host.Output.Terminal;

namespace ExAnte.Tests.Terminal;

public sealed class TextOutputTests
{
    private const string Awkward = "[red]a[/]\u001B[2J\u202E\n";
    private const string Spelt = @"[red]a[/]\u001B[2J\u202E\u000A";

    private static readonly Column[] Columns = ["Buyer", Column.Number("Most that she pays"), "Offer"];

    private static readonly string[][] Rows =
    [
        ["tourists from the northern islands", "1,000,000,000.00", "one price for each room, whichever leaves her the most"],
        ["東京", "0.000001", ""],
    ];

    [Fact]
    public void A_pipe_gets_aligned_rows_and_unwrapped_paragraphs()
    {
        string sentence = string.Join(' ', Enumerable.Repeat("word", 100));
        string text = Render(new PlainLayout(), output =>
        {
            output.Heading("Items");
            output.Table(
                ["Item", Column.Number("Units")],
                [
                    ["suite", "3"],
                    ["東京", "12"],
                ]
            );
            output.Paragraph(sentence);
            output.Facts(("Bound", "2.00"), ("Guarantee", "1.00"));
        });

        Assert.Equal(
            $"Items\nItem   Units\n-----  -----\nsuite      3\n東京      12\n\n{sentence}\n\nBound      2.00\nGuarantee  1.00\n",
            text
        );
    }

    [Fact]
    public void At_every_width_a_table_fits_and_keeps_its_words_and_numbers_whole()
    {
        for (int width = 20; width <= 130; width++)
        {
            string text = Render(new TerminalLayout(width, styled: false), output => output.Table(Columns, Rows));

            Assert.All(text.Split('\n'), line => Assert.InRange(PlainLayout.Width(line), 0, width));
            Assert.All(Rows.SelectMany(row => row).SelectMany(cell => cell.Split(' ')), word => Assert.Contains(word, text));
            Assert.DoesNotContain('\u001B', text);
        }
    }

    [Fact]
    public void A_terminal_gets_styles_only_where_they_are_allowed()
    {
        Assert.Equal("Plan\n", Render(new TerminalLayout(80, styled: false), output => output.Heading("Plan")));
        if (!OperatingSystem.IsWindows())
            Assert.Equal("\u001B[1mPlan\u001B[0m\n", Render(new TerminalLayout(80, styled: true), output => output.Heading("Plan")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Names_stay_visible_text_in_every_block(bool terminal)
    {
        string text = Render(terminal ? new TerminalLayout(200, styled: false) : new PlainLayout(), output =>
        {
            output.Heading(Awkward);
            output.Paragraph(Awkward);
            output.Verbatim(Awkward);
            output.Facts((Awkward, Awkward));
            output.Table(
                [Awkward],
                [
                    [Awkward],
                ]
            );
        });

        Assert.Equal(7, text.Split(Spelt).Length - 1);
    }

    private static string Render(ITextLayout layout, Action<TextOutput> write)
    {
        StringWriter text = new() { NewLine = "\n" };
        write(new TextOutput(text, layout));
        return text.ToString();
    }
}
