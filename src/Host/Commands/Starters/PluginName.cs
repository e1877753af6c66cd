using System.Runtime.InteropServices;
using System.Text.Json;
using ExAnte.Engine.Common;

namespace ExAnte.Host.Commands.Starters;

/// <summary>
/// The spellings of a new plugin's name: both my-model and MyModel give the model my-model in the namespace MyModelPlugin.
/// </summary>
internal sealed class PluginName
{
    public PluginName(string typed)
    {
        string[] parts = typed.Split('-', '_', '.');
        if (!parts.All(part => part.Length > 0 && part.All(char.IsAsciiLetterOrDigit)) || !char.IsAsciiLetter(typed[0]))
        {
            throw new RefusalException(
                FailureKind.BadInput,
                $"'{typed}' cannot name a plugin. Start with a letter, and use the letters a to z, digits and hyphens, as in my-model."
            );
        }

        if (IsLibraryIn(RuntimeEnvironment.GetRuntimeDirectory(), typed) || IsLibraryIn(AppContext.BaseDirectory, typed))
            throw new RefusalException(
                FailureKind.BadInput,
                $"'{typed}' is the name of a library that exante itself loads. Choose another name."
            );

        Project = typed;
        Model = string.Join('-', parts.Select(JsonNamingPolicy.KebabCaseLower.ConvertName));
        Namespace = string.Concat(parts.Select(part => char.ToUpperInvariant(part[0]) + part[1..])) + "Plugin";
    }

    /// <summary>Also the DLL's name, which must be that of its folder.</summary>
    public string Project { get; }

    public string Model { get; }

    public string Namespace { get; }

    private static bool IsLibraryIn(string folder, string name) =>
        Directory.EnumerateFiles(folder, name + ".dll", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }).Any();
}
