using System.Text;
using ExAnte.Engine.Common;
using ExAnte.Host.Output.Terminal;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Terminal;

public sealed class OutputFileTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _input;

    public OutputFileTests() => _input = _folder.Write("data/bids.csv", "buyer\n");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_old_file_stays_until_the_new_one_is_whole()
    {
        string path = _folder.Write("sales.csv", "old");
        OutputFile file = OutputFile.Prepare(path, [_input]);

        RefusalException refusal = Assert.Throws<RefusalException>(() =>
            file.WriteText(text =>
            {
                text.Write(new string('x', 200_000));
                throw new IOException("No space left on device");
            })
        );
        Assert.Contains($"{path}: No space left", refusal.Message);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(["data/bids.csv", "sales.csv"], _folder.Files());

        file.WriteText(text => text.Write("new"));
        Assert.Equal("new", File.ReadAllText(path));
        Assert.Equal(["data/bids.csv", "sales.csv"], _folder.Files());
    }

    [Theory]
    [InlineData("data/bids.csv", "overwrite the input")]
    [InlineData("data/../data/./bids.csv", "overwrite the input")]
    [InlineData("absent/sales.csv", "does not exist")]
    [InlineData("data/bids.csv/sales.csv", "does not exist")]
    [InlineData("data", "names a folder")]
    [InlineData("new/", "names a folder")]
    public void A_wrong_path_is_refused_before_any_work(string path, string reason) => Refuses(path, reason);

    [Theory]
    [InlineData("ln -s data/bids.csv out.csv", "out.csv", "overwrite the input")]
    [InlineData("ln -s data other", "other/bids.csv", "overwrite the input")]
    [InlineData("mkdir data/deep && ln -s data/deep other && ln -s ../bids.csv data/deep/out.csv", "other/out.csv", "overwrite the input")]
    [InlineData("ln data/bids.csv out.csv", "out.csv", "overwrite the input")]
    [InlineData("ln -s out.csv out.csv", "out.csv", "circle")]
    public void A_link_does_not_hide_an_input(string links, string path, string reason)
    {
        Shell(links);
        Refuses(path, reason);
    }

    [Fact]
    public void A_link_to_an_exact_copy_of_an_input_is_written_through()
    {
        Shell("cp -p data/bids.csv copy.csv && ln -s copy.csv out.csv");
        OutputFile.Prepare(_folder.PathOf("out.csv"), [_input]).WriteText(text => text.Write("new"));
        Assert.Equal("new", File.ReadAllText(_folder.PathOf("copy.csv")));
    }

    [Fact]
    public void Names_stay_text_and_numbers_stay_numbers_in_a_spreadsheet()
    {
        string path = _folder.PathOf("sales.csv");
        OutputFile
            .Prepare(path, [])
            .WriteCsv(csv =>
            {
                csv.Header("=1+1", "+a", "-a", "@a", " =a", "a-b");
                csv.Text("a,\"b\"").Text("a;=b").Text(null).Number(-0.1 - 0.2).Number(double.PositiveInfinity).Number(3).EndRow();
            });

        Assert.Equal("'=1+1,'+a,'-a,'@a,' =a,a-b\n\"a,\"\"b\"\"\",\"a;=b\",,-0.30000000000000004,,3\n", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("Zoe", "")]
    [InlineData("Zoë", "\uFEFF")]
    public void A_table_starts_with_a_byte_order_mark_only_where_excel_needs_one(string name, string mark)
    {
        string path = _folder.PathOf("sales.csv");
        OutputFile.Prepare(path, []).WriteCsv(csv => csv.Header("buyer", name));
        Assert.Equal(Encoding.UTF8.GetBytes($"{mark}buyer,{name}\n"), File.ReadAllBytes(path));
        Assert.Equal(["data/bids.csv", "sales.csv"], _folder.Files());
    }

    [Theory]
    [InlineData("cat out.csv")]
    [InlineData("sleep 0.5; cat out.csv")]
    public async Task A_named_pipe_is_written_to_and_stays_a_pipe(string reading)
    {
        Shell("mkfifo out.csv");
        using RunningProcess reader = new("sh", ["-c", $"echo ready; {reading}"], null, _folder.Root);
        Assert.Equal("ready", reader.ReadLine());
        await Task.Delay(100, TestContext.Current.CancellationToken);

        // More than a pipe holds at once, so the reader's output must be drained meanwhile.
        string content = new('x', 300_000);
        OutputFile file = OutputFile.Prepare(_folder.PathOf("out.csv"), [_input]);
        Task writing = Task.Run(() => file.WriteText(text => text.Write(content)), TestContext.Current.CancellationToken);
        Assert.Equal(content, reader.Finish().Exits(0).Stdout);
        await writing;
        Shell("test -p out.csv");
    }

    [Fact]
    public void An_empty_file_is_not_taken_for_a_pipe() => Assert.Null(NamedPipe.At(_folder.Write("empty.csv", "")));

    private void Shell(string script)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs Unix links.");
        using RunningProcess shell = new("sh", ["-c", script], null, _folder.Root);
        shell.Finish().Exits(0);
    }

    private void Refuses(string path, string reason)
    {
        RefusalException refusal = Assert.Throws<RefusalException>(() => OutputFile.Prepare(Path.Join(_folder.Root, path), [_input]));
        Assert.Equal(FailureKind.BadInput, refusal.Kind);
        Assert.Contains(reason, refusal.Message);
    }
}
