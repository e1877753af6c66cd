namespace ExAnte.Engine.Markets;

/// <summary>How single-buyer mechanisms become one sale. <see cref="Auto"/> tries the others in this order.</summary>
internal enum ComposerKind
{
    Auto,
    Dynamic,
    PreRounding,
    PostRounding,
    Hybrid,
}
