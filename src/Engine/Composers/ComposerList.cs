using ExAnte.Engine.Composers.Dynamic;
using ExAnte.Engine.Composers.Rationing;
using ExAnte.Engine.Composers.SealedBid;
using ExAnte.Engine.Markets;

namespace ExAnte.Engine.Composers;

/// <summary>Every composer, in the order in which <c>auto</c> tries them.</summary>
internal static class ComposerList
{
    public static IReadOnlyList<IComposer> All { get; } =
    [
        new DynamicComposer(),
        new PreRoundingComposer(),
        new PostRoundingComposer(),
        new HybridComposer(),
        new SealedBidComposer(),
    ];

    /// <summary>The words that a market file or a flag may give.</summary>
    public static IReadOnlyList<string> Choices { get; } = [SaleOptions.AutoComposer, .. All.Select(composer => composer.Name)];

    public static IComposer Named(string name) => All.Single(composer => composer.Name == name);
}
