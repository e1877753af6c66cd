namespace ExAnte.Plugins.Common;

internal static class Scratch
{
    /// <summary>The most items for which working space goes on the stack.</summary>
    public const int MostOnStack = 512;
}
