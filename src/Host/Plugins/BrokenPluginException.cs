namespace ExAnte.Host.Plugins;

/// <summary>Why a plugin cannot be used, worded to follow "was not loaded:".</summary>
internal sealed class BrokenPluginException(string cause) : Exception(cause)
{
    /// <summary>Set where the file is a sound library without models, which is no fault in a plugin's dependency.</summary>
    public bool IsLibrary { get; init; }

    /// <summary>Blames an exception from the plugin's own code on the part that threw it.</summary>
    public static BrokenPluginException Threw(string part, Exception error)
    {
        while (error is System.Reflection.TargetInvocationException or TypeInitializationException && error.InnerException is { } inner)
            error = inner;
        return new($"{part} threw {error.GetType().Name} ({error.Message.Trim()}). Report this to the plugin's author");
    }
}
