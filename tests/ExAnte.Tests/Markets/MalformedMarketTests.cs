using ExAnte.Engine.Common;
using ExAnte.Files.Markets;
using ExAnte.Tests.Support;

namespace ExAnte.Tests.Markets;

/// <summary>
/// Each file in the folder Malformed ends with one comment for each error that it must get, in order: "#! line: part of the message".
/// </summary>
public sealed class MalformedMarketTests
{
    private static readonly string Folder = Repository.PathOf("tests/ExAnte.Tests/Markets/Malformed");

    public static TheoryData<string> Files => [.. Directory.GetFiles(Folder, "*.yaml").Select(path => Path.GetFileName(path)).Order()];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_malformed_market_gets_exactly_its_errors(string file)
    {
        string yaml = File.ReadAllText(Path.Combine(Folder, file));
        string[][] expected =
        [
            .. yaml.Split('\n').Where(line => line.StartsWith("#! ", StringComparison.Ordinal)).Select(line => line[3..].Split(": ", 2)),
        ];
        string message = MarketFolder.Refusal(() => MarketReader.ReadText(yaml, file, Folder, TestModels.All, Workers.Single, _ => { }));
        string[] errors = message.Split('\n');
        Assert.True(
            errors.Length == expected.Length
                && errors
                    .Zip(expected)
                    .All(pair =>
                        pair.First.StartsWith($"{file}:{pair.Second[0]}:", StringComparison.Ordinal) && pair.First.Contains(pair.Second[1])
                    ),
            message
        );
    }
}
