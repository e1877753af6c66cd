using System.CommandLine;
using ExAnte.Host.Commands.Parsing;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Commands.Starters;

internal static class InitCommand
{
    private const string Here = ".";

    public static Command Create()
    {
        Argument<string> folder = Flags.PathArgument("FOLDER", "Where to write the files. It is created if need be.");
        folder.DefaultValueFactory = _ => Here;
        return new ExanteCommand(
            "init",
            "Write a starter season, with synthetic past bids and a table of bids to run.",
            new Example("init shop", "Start a market in the folder shop")
        )
        {
            folder,
        }.Runs(context => Write(context.Get(folder), TextOutput.Standard));
    }

    private static int Write(string folder, TextOutput output)
    {
        new StarterFiles("market").WriteTo(folder);
        string market = PathOf("market.yaml"),
            bids = PathOf("bids.csv");
        output.Heading("Wrote a starter market");
        output.Facts(
            (market, "What is for sale and who may buy it."),
            (PathOf("past-bids.csv"), "Synthetic past bids, which stand for what buyers will pay."),
            (bids, "Synthetic bids for one season, each with its time.")
        );
        output.Heading("Next");
        output.Verbatim($"exante plan {market}", $"exante simulate {market}", $"exante run {market} --bids {bids}");
        return 0;

        string PathOf(string name) => StarterFiles.Quoted(folder == Here ? name : Path.Combine(folder, name));
    }
}
