using System.Reflection;
using System.Text;
using ExAnte.Engine.Common;
using ExAnte.Host.Output.Terminal;

namespace ExAnte.Host.Commands.Starters;

/// <summary>A set of files to start from. All of them are written or none, and never over an existing file.</summary>
internal sealed class StarterFiles
{
    // Keeps tools that search the source tree from acting on a template.
    private const string Suffix = ".template";

    private readonly SortedDictionary<string, byte[]> _files = new(StringComparer.Ordinal);

    /// <summary>Takes one folder of templates/, with each placeholder replaced in names and contents.</summary>
    public StarterFiles(string template, params (string Placeholder, string Text)[] replacements)
    {
        Assembly host = typeof(StarterFiles).Assembly;
        foreach (string resource in host.GetManifestResourceNames().Where(resource => resource.Split('/', '\\')[0] == template))
        {
            using StreamReader reader = new(host.GetManifestResourceStream(resource)!);
            string name = resource[(template.Length + 1)..].Replace(Suffix, "", StringComparison.Ordinal);
            _files[Fill(name)] = Encoding.UTF8.GetBytes(Fill(reader.ReadToEnd()));
        }

        string Fill(string text) =>
            replacements.Aggregate(text, (filled, next) => filled.Replace(next.Placeholder, next.Text, StringComparison.Ordinal));
    }

    /// <summary>A path as it must be typed in a shell.</summary>
    public static string Quoted(string path) =>
        path.All(character => char.IsLetterOrDigit(character) || "-_./:\\".Contains(character, StringComparison.Ordinal))
            ? path
            : $"\"{path}\"";

    public void AddCopy(string name, string source) => _files[name] = File.ReadAllBytes(source);

    public void WriteTo(string folder)
    {
        if (File.Exists(folder))
            throw new RefusalException(FailureKind.BadInput, $"{folder} already exists and is a file. Name a new folder.");
        if (_files.Keys.Select(name => Path.Combine(folder, name)).FirstOrDefault(Path.Exists) is { } taken)
            throw new RefusalException(FailureKind.BadInput, $"{taken} already exists, so nothing was written. Name another folder.");

        List<string> written = [];
        using Lock.Scope whole = Watchdog.Hold();
        try
        {
            foreach ((string name, byte[] content) in _files)
            {
                string path = Path.GetFullPath(Path.Combine(folder, name));
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                using FileStream file = new(path, FileMode.CreateNew);
                written.Add(path);
                file.Write(content);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            written.ForEach(File.Delete);
            throw new RefusalException(
                FailureKind.BadInput,
                $"Cannot write to {folder}: {error.Message.TrimEnd('.')}. Name another folder.",
                error
            );
        }
    }
}
