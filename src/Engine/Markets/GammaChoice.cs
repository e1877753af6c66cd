namespace ExAnte.Engine.Markets;

internal enum GammaRule
{
    Auto,
    Tight,
    Paper,
    Number,
}

/// <summary>How to choose the probability with which magicians open boxes. A number is above 0 and at most 1.</summary>
internal readonly record struct GammaChoice(GammaRule Rule, double Number = 0);
